import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntSupplier;

class Cell {
    /** In the order of their making, so each comes after its inputs. */
    private static final List<Cell> COMPUTED = new ArrayList<>();

    private final List<Consumer<Integer>> callbacks = new ArrayList<>();
    private IntSupplier formula;
    private int value;

    static Cell input(int initialValue) {
        Cell cell = new Cell();
        cell.value = initialValue;
        return cell;
    }

    static Cell compute(List<Cell> inputs, Function<List<Integer>, Integer> function) {
        IntSupplier formula = () -> function.apply(inputs.stream().map(Cell::getValue).toList());
        Cell cell = input(formula.getAsInt());
        cell.formula = formula;
        COMPUTED.add(cell);
        return cell;
    }

    int getValue() {
        return value;
    }

    void setValue(int newValue) {
        value = newValue;
        for (Cell cell : COMPUTED) {
            int before = cell.value;
            cell.value = cell.formula.getAsInt();
            if (cell.value != before) {
                cell.callbacks.forEach(callback -> callback.accept(cell.value));
            }
        }
    }

    void addCallback(Consumer<Integer> callback) {
        callbacks.add(callback);
    }

    void removeCallback(Consumer<Integer> callback) {
        callbacks.remove(callback);
    }
}
