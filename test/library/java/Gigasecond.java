import java.time.LocalDateTime;

record Gigasecond(LocalDateTime moment) {
    LocalDateTime date() {
        return moment.plusSeconds(1_000_000_000);
    }
}
