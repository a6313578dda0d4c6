import java.util.ArrayDeque;

class CircularBuffer {
    private final ArrayDeque<Integer> items = new ArrayDeque<>();
    private final int capacity;

    CircularBuffer(int capacity) {
        this.capacity = capacity;
    }

    int read() {
        if (items.isEmpty()) {
            throw new BufferEmptyException();
        }
        return items.remove();
    }

    void write(int item) {
        if (items.size() == capacity) {
            throw new BufferFullException();
        }
        items.add(item);
    }

    void forceWrite(int item) {
        if (items.size() == capacity) {
            read();
        }
        write(item);
    }

    void clear() {
        items.clear();
    }
}

class BufferEmptyException extends RuntimeException {
}

class BufferFullException extends RuntimeException {
}
