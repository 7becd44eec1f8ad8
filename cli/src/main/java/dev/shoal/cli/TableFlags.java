package dev.shoal.cli;

import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import dev.shoal.data.file.TableSource;
import dev.shoal.data.layout.Picks;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** The flags that give single tables, and say how to read them. */
final class TableFlags {
    @Option(
            names = "--table",
            paramLabel = "NAME=FILE",
            description = "Give or replace one table. FILE:a,b picks columns of a wide one.")
    List<String> tables = new ArrayList<>();

    @Option(
            names = "--where",
            paramLabel = "PICK",
            description = "Read only some rows of a table: TABLE:COLUMN=A,B, as in catch:area=north,south.")
    List<String> where = new ArrayList<>();

    @Option(
            names = "--rename",
            paramLabel = "PICK",
            description = "Say which column a header is: TABLE:HEADER=COLUMN, as in catch:Saison=year. For standard"
                    + " errors, index:se=cv (of the log) or index:se=se_natural (of the index).")
    List<String> rename = new ArrayList<>();

    Map<String, TableSource> sources() {
        Map<String, TableSource> sources = new LinkedHashMap<>();
        ProblemFlags.pairs("--table", tables, "index=survey.csv")
                .forEach((name, file) -> sources.put(name, source(file)));
        Map<String, Map<String, String>> conditions = byTable("--where", where, "catch:area=north,south", sources);
        Map<String, Map<String, String>> names = byTable("--rename", rename, "catch:Saison=year", sources);
        sources.replaceAll((table, source) -> {
            Map<String, List<String>> kept = new LinkedHashMap<>();
            conditions.getOrDefault(table, Map.of()).forEach((column, values) -> kept.put(column, split(values)));
            return source.with(new Picks(source.picks().columns(), kept, names.getOrDefault(table, Map.of())));
        });
        return sources;
    }

    /** The message with a flag for each pick that it proposes. */
    static String inFlags(String message) {
        return Picks.reword(
                message,
                (pick, argument) -> pick.equals("columns")
                        ? "--table " + argument.replaceFirst(":", "=FILE:")
                        : "--" + pick + " " + (argument.matches("[\\w:=,./+-]*") ? argument : Console.quote(argument)));
    }

    /** A table that has no file among the sources joins them as picks alone, for the stock's table of its name. */
    private static Map<String, Map<String, String>> byTable(
            String flag, List<String> given, String example, Map<String, TableSource> sources) {
        Map<String, Map<String, String>> picks = new LinkedHashMap<>();
        for (String pick : given) {
            int colon = pick.indexOf(':');
            int equals = pick.indexOf('=', colon + 1);
            if (colon < 1 || equals < colon + 2) {
                throw new InputException(flag + " " + pick + ": write a table, ':', a header, '=' and a value, as in "
                        + flag + " " + example + ".");
            }
            String typed = pick.substring(0, colon).strip();
            String table = sources.keySet().stream()
                    .filter(name -> Names.key(name).equals(Names.key(typed)))
                    .findFirst()
                    .orElse(typed);
            sources.putIfAbsent(table, TableSource.picksAlone(flag, Picks.NONE));
            String header = pick.substring(colon + 1, equals).strip();
            if (picks.computeIfAbsent(table, name -> new LinkedHashMap<>()).put(header, pick.substring(equals + 1))
                    != null) {
                throw new InputException(flag + " gives " + table + ":" + header + " twice. Keep one.");
            }
        }
        return picks;
    }

    /** A colon begins the list of columns, unless it is part of the file's name or follows a drive letter. */
    private static TableSource source(String text) {
        // A shell leaves the tilde in name=~/file alone.
        String file = text.startsWith("~/") ? System.getProperty("user.home") + text.substring(1) : text;
        int colon = file.lastIndexOf(':');
        if (colon < 0 || new File(file).exists() || file.startsWith("\\", colon + 1)) {
            return TableSource.file(Path.of(file));
        }
        return TableSource.file(Path.of(file.substring(0, colon)))
                .with(new Picks(split(file.substring(colon + 1)), Map.of(), Map.of()));
    }

    private static List<String> split(String list) {
        return List.of(list.split(",", -1));
    }
}
