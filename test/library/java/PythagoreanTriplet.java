import java.util.ArrayList;
import java.util.List;

class PythagoreanTriplet {
    List<List<Integer>> tripletsWithSum(int n) {
        List<List<Integer>> found = new ArrayList<>();
        for (int a = n / 3; a > 0; a--) {
            int b = n * (n - 2 * a) / (2 * (n - a));
            int c = n - a - b;
            if (a < b && a * a + b * b == c * c) {
                found.add(0, List.of(a, b, c));
            }
        }
        return found;
    }
}
