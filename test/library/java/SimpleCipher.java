import java.util.Random;

class SimpleCipher {
    private final String key;

    SimpleCipher() {
        this(new String(new Random().ints(100, 'a', 'z' + 1).toArray(), 0, 100));
    }

    SimpleCipher(String key) {
        this.key = key;
    }

    String getKey() {
        return key;
    }

    String encode(String plaintext) {
        return shifted(plaintext, 1);
    }

    String decode(String ciphertext) {
        return shifted(ciphertext, -1);
    }

    private String shifted(String text, int direction) {
        char[] letters = text.toCharArray();
        for (int i = 0; i < letters.length; i++) {
            int distance = direction * (key.charAt(i % key.length()) - 'a');
            letters[i] = (char) ('a' + Math.floorMod(letters[i] - 'a' + distance, 26));
        }
        return new String(letters);
    }
}
