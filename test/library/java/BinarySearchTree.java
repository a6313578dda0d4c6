import java.util.Optional;
import java.util.function.Consumer;

class BinarySearchTree {
    private final int data;
    private final BinarySearchTree[] branches = new BinarySearchTree[2];

    BinarySearchTree(int root) {
        data = root;
    }

    int getData() {
        return data;
    }

    Optional<BinarySearchTree> getLeft() {
        return Optional.ofNullable(branches[0]);
    }

    Optional<BinarySearchTree> getRight() {
        return Optional.ofNullable(branches[1]);
    }

    void insert(int value) {
        int side = value <= data ? 0 : 1;
        if (branches[side] == null) {
            branches[side] = new BinarySearchTree(value);
        } else {
            branches[side].insert(value);
        }
    }

    void each(Consumer<Integer> callback) {
        getLeft().ifPresent(branch -> branch.each(callback));
        callback.accept(data);
        getRight().ifPresent(branch -> branch.each(callback));
    }
}
