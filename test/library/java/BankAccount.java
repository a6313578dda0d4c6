class BankAccount {
    private Integer balance;

    synchronized void open() {
        demand(balance == null, "account already open");
        balance = 0;
    }

    synchronized void close() {
        getBalance();
        balance = null;
    }

    synchronized int getBalance() {
        demand(balance != null, "account not open");
        return balance;
    }

    synchronized void deposit(int amount) {
        balance = getBalance() + positive(amount);
    }

    synchronized void withdraw(int amount) {
        demand(getBalance() >= positive(amount), "amount must be less than balance");
        balance -= amount;
    }

    private static int positive(int amount) {
        demand(amount > 0, "amount must be greater than 0");
        return amount;
    }

    private static void demand(boolean condition, String message) {
        if (!condition) {
            throw new IllegalStateException(message);
        }
    }
}
