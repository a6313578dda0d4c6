import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

class ListOps {
    List<Integer> append(List<Integer> first, List<Integer> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    List<Object> concat(List<List<Object>> lists) {
        return lists.stream().flatMap(List::stream).toList();
    }

    List<Integer> filter(List<Integer> list, Predicate<Integer> function) {
        return list.stream().filter(function).toList();
    }

    int length(List<Integer> list) {
        return list.size();
    }

    List<Integer> map(List<Integer> list, Function<Integer, Integer> function) {
        return list.stream().map(function).toList();
    }

    double foldl(List<Double> list, double initial, BinaryOperator<Double> function) {
        return list.stream().reduce(initial, function);
    }

    double foldr(List<Double> list, double initial, BinaryOperator<Double> function) {
        return foldl(reverse(new ArrayList<Object>(list)).stream().map(Double.class::cast).toList(), initial, function);
    }

    List<Object> reverse(List<Object> list) {
        List<Object> copy = new ArrayList<>(list);
        Collections.reverse(copy);
        return copy;
    }
}
