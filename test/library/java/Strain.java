import java.util.List;
import java.util.function.Predicate;

class Strain {
    <T> List<T> keep(List<T> list, Predicate<T> predicate) {
        return list.stream().filter(predicate).toList();
    }

    <T> List<T> discard(List<T> list, Predicate<T> predicate) {
        return keep(list, predicate.negate());
    }
}
