import java.util.Optional;

record Tree(int value, Tree left, Tree right) {
}

class Zipper {
    private final Tree focus;
    private final Zipper parent;
    private final boolean isLeft;

    private Zipper(Tree focus, Zipper parent, boolean isLeft) {
        this.focus = focus;
        this.parent = parent;
        this.isLeft = isLeft;
    }

    static Zipper fromTree(Tree tree) {
        return new Zipper(tree, null, false);
    }

    Tree toTree() {
        return up().map(Zipper::toTree).orElse(focus);
    }

    int value() {
        return focus.value();
    }

    Optional<Zipper> left() {
        return Optional.ofNullable(focus.left()).map(tree -> new Zipper(tree, this, true));
    }

    Zipper right() {
        return new Zipper(focus.right(), this, false);
    }

    Optional<Zipper> up() {
        return Optional.ofNullable(parent).map(above -> isLeft ? above.setLeft(focus) : above.setRight(focus));
    }

    Zipper setValue(int value) {
        return new Zipper(new Tree(value, focus.left(), focus.right()), parent, isLeft);
    }

    Zipper setLeft(Tree branch) {
        return new Zipper(new Tree(focus.value(), branch, focus.right()), parent, isLeft);
    }

    Zipper setRight(Tree branch) {
        return new Zipper(new Tree(focus.value(), focus.left(), branch), parent, isLeft);
    }
}
