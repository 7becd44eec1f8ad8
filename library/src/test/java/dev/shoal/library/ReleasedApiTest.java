package dev.shoal.library;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shoal.autodiff.Condition;
import dev.shoal.autodiff.Expr;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The supported types have just the signatures that the releases list: none is lost, and none is added by accident. */
class ReleasedApiTest {
    private static Stream<Class<?>> supportedTypes() throws IOException, ClassNotFoundException {
        List<Class<?>> types = new ArrayList<>(List.of(Expr.class, Condition.class));
        try (Stream<Path> sources = Files.list(Path.of("src/main/java/dev/shoal/library"))) {
            for (Path source :
                    sources.filter(file -> !file.endsWith("package-info.java")).toList()) {
                types.add(Class.forName(
                        "dev.shoal.library." + source.getFileName().toString().replace(".java", "")));
            }
        }
        return types.stream().flatMap(type -> Stream.concat(Stream.of(type), Stream.of(type.getClasses())));
    }

    private static Stream<String> signatures(Class<?> type) {
        Stream<String> calls = Stream.<Executable[]>of(type.getDeclaredConstructors(), type.getDeclaredMethods())
                .flatMap(Stream::of)
                .filter(call -> !call.isSynthetic()
                        && !(type == Expr.class && call.getName().equals("graph")))
                .map(Executable::toGenericString);
        Stream<String> fields = Stream.of(type.getDeclaredFields()).map(Field::toGenericString);
        return type.toGenericString().startsWith("public ")
                ? Stream.of(Stream.of(type.toGenericString()), calls, fields)
                        .flatMap(each -> each)
                        .filter(signature -> signature.matches("(public|protected) .*"))
                : Stream.empty();
    }

    @Test
    void theSignaturesAreThoseOfTheReleases() throws Exception {
        List<String> released = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Path.of("../reference/releases"))) {
            for (Path file : files.filter(each -> each.endsWith("library.txt")).toList()) {
                released.addAll(Files.readAllLines(file));
            }
        }
        assertThat(supportedTypes().flatMap(ReleasedApiTest::signatures)).containsExactlyInAnyOrderElementsOf(released);
    }
}
