import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

class GradeSchool {
    private final Map<String, Integer> grades = new TreeMap<>();

    boolean add(String name, int grade) {
        return grades.putIfAbsent(name, grade) == null;
    }

    List<String> roster() {
        return grades.keySet().stream().sorted(Comparator.comparing(grades::get)).toList();
    }

    List<String> grade(int desiredGrade) {
        return roster().stream().filter(name -> grades.get(name) == desiredGrade).toList();
    }
}
