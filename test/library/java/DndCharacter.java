import java.util.Random;
import java.util.stream.IntStream;

class DnDCharacter {
    private final int[] scores = IntStream.generate(DnDCharacter::generateAbilityScore).limit(6).toArray();

    static int getModifierFor(int score) {
        return score / 2 - 5;
    }

    static int generateAbilityScore() {
        return new Random().ints(4, 1, 7).sorted().skip(1).sum();
    }

    int getStrength() {
        return scores[0];
    }

    int getDexterity() {
        return scores[1];
    }

    int getConstitution() {
        return scores[2];
    }

    int getIntelligence() {
        return scores[3];
    }

    int getWisdom() {
        return scores[4];
    }

    int getCharisma() {
        return scores[5];
    }

    int getHitpoints() {
        return 10 + getModifierFor(getConstitution());
    }
}
