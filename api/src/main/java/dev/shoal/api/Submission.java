package dev.shoal.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.assessments.Models;
import dev.shoal.data.Fault;
import dev.shoal.data.Faults;
import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import dev.shoal.data.file.TableSource;
import dev.shoal.jobs.JobDocument;
import dev.shoal.jobs.core.Job;
import dev.shoal.jobs.source.BugsDocument;
import dev.shoal.jobs.source.TableDocument;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The job in a request. Each file of a multipart body takes its place in the job's document.
 *
 * @param notices what was left out of a workbook
 * @param fingerprint the same when the request is sent again, whatever its spacing, boundary and order of parts
 */
record Submission(Job job, List<String> notices, String fingerprint) {
    private static final String DATA = "data";
    private static final String TABLES = "tables";
    private static final List<String> BUGS_PARTS = List.of("source", DATA, "inits");

    static Submission read(@Nullable String contentType, byte[] body, Bodies bodies) throws IOException {
        SortedMap<String, List<Part>> parts = new TreeMap<>();
        JsonNode document;
        if (contentType != null && contentType.toLowerCase(Locale.ROOT).startsWith("multipart/")) {
            parts = Part.split(contentType, body);
            List<Part> job = parts.remove("job");
            if (job == null) {
                throw Problems.of(
                        HttpStatus.BAD_REQUEST,
                        "The body has no part named job. Send the job's JSON in it, as in -F job=@job.json.");
            }
            document = bodies.json("The part job", Part.only("job", job).content());
        } else {
            document = bodies.json("The request's body", body);
        }
        String fingerprint = fingerprint(document, parts);
        List<String> notices = new ArrayList<>();
        if (document instanceof ObjectNode job && !parts.isEmpty()) {
            if (BugsDocument.describes(job) || job.has("source") || parts.containsKey("source")) {
                attachTexts(job, parts);
            } else {
                attachTables(job, parts, notices);
            }
        }
        return new Submission(JobDocument.read(document), notices, fingerprint);
    }

    private static void attachTexts(ObjectNode job, Map<String, List<Part>> parts) {
        Faults faults = new Faults();
        parts.forEach((name, files) -> {
            if (!BUGS_PARTS.contains(name)) {
                faults.add(Fault.at(name, "A BUGS job has no part '" + name + "'. " + Names.suggest(name, BUGS_PARTS)));
            } else if (job.hasNonNull(name)) {
                faults.add(twice(name));
            } else if (files.size() == 1 || name.equals("source")) {
                faults.attempt(() -> job.put(name, text(Part.only(name, files))));
            } else {
                ArrayNode texts = job.putArray(name);
                files.forEach(file -> faults.attempt(() -> texts.add(text(file))));
            }
        });
        faults.throwIfAny();
    }

    private static String text(Part part) {
        return BugsDocument.text(part.label(), part.content());
    }

    /** A part is a table of the user's own stock, unless its name begins "tables.", or it is the workbook "data". */
    private static void attachTables(ObjectNode job, Map<String, List<Part>> parts, List<String> notices) {
        Faults faults = new Faults();
        parts.forEach((name, files) -> {
            Part part = Part.only(name, files);
            if (name.startsWith(TABLES + ".")) {
                faults.attempt(() -> attach(job, TABLES, name.substring(TABLES.length() + 1), source(part)));
            } else if (!name.equals(DATA)) {
                String table = name.startsWith(DATA + ".") ? name.substring(DATA.length() + 1) : name;
                faults.attempt(() -> attach(job, DATA, table, source(part)));
            }
        });
        List<Part> workbook = parts.get(DATA);
        if (workbook != null) {
            faults.attempt(() -> attachSheets(job, workbook.get(0), notices));
        }
        faults.throwIfAny();
    }

    private static TableSource source(Part part) {
        return TableSource.bytes(part.label(), part.content());
    }

    /** The job may hold the table's picks, which the file then joins. */
    private static void attach(ObjectNode job, String key, String table, TableSource file) {
        ObjectNode holder = holder(job, key);
        String name = holder.propertyStream()
                .map(Map.Entry::getKey)
                .filter(each -> Names.key(each).equals(Names.key(table)))
                .findFirst()
                .orElse(table);
        if (holder.has(name) && !TableDocument.isPicksAlone(holder.get(name))) {
            throw new InputException(List.of(twice(key + "." + table)));
        }
        holder.withObjectProperty(name).putPOJO(TableDocument.FILE, file);
    }

    /** A table that is also given by itself replaces its sheet, as on the command line. */
    private static void attachSheets(ObjectNode job, Part workbook, List<String> notices) {
        String model = job.path("model").asText(job.path("kind").asText());
        if (model.isEmpty()) {
            throw Problems.at("model", "is needed, to tell which sheets of the workbook are tables.");
        }
        ObjectNode data = holder(job, DATA);
        List<String> given = List.of(data, job.path(TABLES)).stream()
                .flatMap(JsonNode::propertyStream)
                .filter(entry -> !TableDocument.isPicksAlone(entry.getValue()))
                .map(entry -> Names.key(entry.getKey()))
                .toList();
        TableSource.discover(
                        workbook.label(),
                        workbook.content(),
                        Models.named(model).declaration().tables(),
                        notices::add)
                .forEach((table, sheet) -> {
                    if (!given.contains(Names.key(table))) {
                        attach(job, DATA, table, sheet);
                    }
                });
    }

    private static ObjectNode holder(ObjectNode job, String key) {
        if (job.hasNonNull(key) && !job.get(key).isObject()) {
            throw Problems.at(key, "must be an object of tables, or be left out, when files come with the job.");
        }
        return job.withObjectProperty(key);
    }

    private static Fault twice(String field) {
        return Fault.at(field, field + " is both in the job and a part of the request. Keep one.");
    }

    private static String fingerprint(JsonNode document, SortedMap<String, List<Part>> parts) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            add(document.toString().getBytes(StandardCharsets.UTF_8), digest);
            parts.forEach((name, files) -> files.forEach(part -> {
                add(name.getBytes(StandardCharsets.UTF_8), digest);
                add(part.content(), digest);
            }));
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }

    private static void add(byte[] piece, MessageDigest digest) {
        digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(piece.length).flip());
        digest.update(piece);
    }
}
