import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.Set;
import java.util.TimeZone;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.ClassNameFilter;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/**
 * Compiles and tests one exercise after another, so that the compiler and JUnit start only once.
 *
 * A line of input is a job: its folder, then the jars that it alone needs, each URL-encoded.
 * A line of output is an event, encoded like a URL's query. The caller enforces the time limits.
 */
public class Host {
    private static final PrintStream EVENTS = System.out;
    private static final int MAX_MESSAGE = 4000;

    private final JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    private final StandardJavaFileManager files =
            compiler.getStandardFileManager(null, Locale.ENGLISH, StandardCharsets.UTF_8);
    private final Launcher launcher = LauncherFactory.create();

    public static void main(String[] arguments) throws IOException {
        var jobs = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        var host = new Host();
        send("ready");
        for (String line = jobs.readLine(); line != null; line = jobs.readLine()) {
            List<Path> paths = Stream.of(line.split(" "))
                    .map(word -> Path.of(URLDecoder.decode(word, StandardCharsets.UTF_8)))
                    .toList();
            host.runJob(paths.get(0), paths.subList(1, paths.size()));
        }
    }

    private void runJob(Path folder, List<Path> jars) throws IOException {
        Set<Thread> threads = Thread.getAllStackTraces().keySet();
        Path classes = Files.createTempDirectory(folder, "classes");
        if (compile(folder, jars, classes)) {
            send("compiled");
            runIsolated(classes, jars, () -> test(classes));
        }
        send("done", "clean", isQuiet(threads));
    }

    private boolean compile(Path folder, List<Path> jars, Path classes) throws IOException {
        var classPath = new ArrayList<Path>(jars);
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            classPath.add(Path.of(entry));
        }
        files.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
        files.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(classes));

        var found = new DiagnosticCollector<JavaFileObject>();
        var sources = files.getJavaFileObjectsFromPaths(sourcesIn(folder));
        boolean succeeded = compiler.getTask(null, files, found, List.of("-proc:none"), null, sources).call();
        for (var error : found.getDiagnostics()) {
            if (error.getKind() == Diagnostic.Kind.ERROR) {
                String file = error.getSource() == null ? "" : error.getSource().getName();
                send("error", "file", file, "line", error.getLineNumber(), "code", error.getCode(),
                        "message", error.getMessage(Locale.ENGLISH));
            }
        }
        return succeeded;
    }

    private static List<Path> sourcesIn(Path folder) throws IOException {
        var sources = new ArrayList<Path>();
        for (Path root : List.of(folder.resolve("src/main/java"), folder.resolve("src/test/java"))) {
            try (Stream<Path> paths = Files.exists(root) ? Files.walk(root) : Stream.empty()) {
                paths.filter(path -> path.toString().endsWith(".java")).sorted().forEach(sources::add);
            }
        }
        return sources;
    }

    /** Runs a job with its own class loader and no console, then restores the JVM's defaults. */
    private static void runIsolated(Path classes, List<Path> jars, Runnable job) throws IOException {
        var urls = new ArrayList<URL>(List.of(classes.toUri().toURL()));
        for (Path jar : jars) {
            urls.add(jar.toUri().toURL());
        }
        Locale locale = Locale.getDefault();
        TimeZone zone = TimeZone.getDefault();
        var properties = (Properties) System.getProperties().clone();
        PrintStream errors = System.err;
        ClassLoader outer = Thread.currentThread().getContextClassLoader();

        System.setIn(InputStream.nullInputStream());
        System.setOut(new PrintStream(OutputStream.nullOutputStream()));
        System.setErr(System.out);
        try (var loader = new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getSystemClassLoader())) {
            Thread.currentThread().setContextClassLoader(loader);
            job.run();
        } finally {
            Thread.currentThread().setContextClassLoader(outer);
            Thread.interrupted();
            System.setErr(errors);
            System.setProperties(properties);
            TimeZone.setDefault(zone);
            Locale.setDefault(locale);
        }
    }

    /** Exercism's site runs an inner class only if it is marked as Nested. */
    private void test(Path classes) {
        var request = LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectClasspathRoots(Set.of(classes)))
                .filters(ClassNameFilter.includeClassNamePatterns("[^$]+"));
        launcher.execute(request.build(), new Reporter());
    }

    /** Whether the job has left nothing running that could slow down or end the next one. */
    private static boolean isQuiet(Set<Thread> before) {
        return ForkJoinPool.commonPool().awaitQuiescence(0, TimeUnit.SECONDS)
                && Thread.getAllStackTraces().keySet().stream().allMatch(
                        thread -> before.contains(thread) || thread.getName().startsWith("ForkJoinPool.commonPool"));
    }

    private static void send(String event, Object... fields) {
        var line = new StringBuilder("\ntrackgen=" + event);
        for (int index = 0; index < fields.length; index += 2) {
            String value = String.valueOf(fields[index + 1]);
            String start = value.substring(0, Math.min(value.length(), MAX_MESSAGE));
            line.append('&').append(fields[index]).append('=').append(URLEncoder.encode(start, StandardCharsets.UTF_8));
        }
        EVENTS.println(line);
        EVENTS.flush();
    }

    private static class Reporter implements TestExecutionListener {
        private long started;

        @Override
        public void executionStarted(TestIdentifier test) {
            started = System.nanoTime();
            if (test.isTest()) {
                send("started", "name", nameOf(test));
            }
        }

        @Override
        public void executionSkipped(TestIdentifier test, String reason) {
            send("test", "name", nameOf(test), "status", "skipped");
        }

        /** A class fails if its setup does. On Exercism's site, an aborted test does not pass. */
        @Override
        public void executionFinished(TestIdentifier test, TestExecutionResult result) {
            boolean passed = result.getStatus() == TestExecutionResult.Status.SUCCESSFUL;
            if (test.isTest() || !passed) {
                send("test", "name", nameOf(test), "status", passed ? "passed" : "failed",
                        "seconds", (System.nanoTime() - started) / 1e9,
                        "message", result.getThrowable().map(Reporter::describe).orElse(""));
            }
        }

        /** Display names need not be unique, so a test is named by its class and its method. */
        private static String nameOf(TestIdentifier test) {
            if (!(test.getSource().orElse(null) instanceof MethodSource method)) {
                return test.getDisplayName();
            }
            boolean isRepeated = test.getUniqueId().matches("(?s).*:#\\d+]");
            return method.getClassName().replace("$", " -> ") + " -> " + method.getMethodName()
                    + (isRepeated ? " -> " + test.getDisplayName() : "");
        }

        private static String describe(Throwable thrown) {
            if (thrown instanceof AssertionError && thrown.getMessage() != null) {
                return thrown.getMessage().strip();
            }
            return thrown.getCause() == null ? thrown.toString() : thrown + "\nCaused by: " + thrown.getCause();
        }
    }
}
