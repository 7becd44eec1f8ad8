package dev.shoal.api;

import dev.shoal.chains.Variables;
import dev.shoal.data.Fault;
import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The query parameters of a request, of which none is ignored. */
final class Query {
    private final Context context;

    private Query(Context context) {
        this.context = context;
    }

    /** Refuses any parameter but these. */
    static Query of(Context context, String... known) {
        for (String name : context.queryParamMap().keySet()) {
            // Javalin drops a value that it cannot decode.
            if (context.queryParams(name).isEmpty()) {
                throw Problems.of(HttpStatus.BAD_REQUEST, "The value of " + name + " is not percent-encoded properly.");
            }
            if (!List.of(known).contains(name)) {
                String cure = known.length == 0 ? "This route takes none." : Names.suggest(name, List.of(known));
                throw Problems.of(HttpStatus.BAD_REQUEST, "Unknown query parameter '" + name + "'. " + cure);
            }
        }
        return new Query(context);
    }

    Optional<String> text(String name) {
        if (context.queryParams(name).size() > 1) {
            throw Problems.of(HttpStatus.BAD_REQUEST, "The query gives " + name + " more than once.");
        }
        return Optional.ofNullable(context.queryParam(name));
    }

    Optional<Integer> whole(String name) {
        return text(name).map(text -> {
            if (!text.matches("-?\\d{1,9}")) {
                throw fault(name, "must be a whole number, not '" + text + "'.");
            }
            return Integer.valueOf(text);
        });
    }

    boolean flag(String name) {
        String text = text(name).orElse("false");
        if (!text.equals("true") && !text.equals("false")) {
            throw fault(name, "must be true or false, not '" + text + "'.");
        }
        return text.equals("true");
    }

    /** Names that are separated by commas, or given one by one. */
    List<String> names(String name) {
        return Variables.split(String.join(",", context.queryParams(name)));
    }

    /** Each value is NAME=VALUE. */
    Map<String, String> pairs(String name) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (String pair : context.queryParams(name)) {
            String[] parts = pair.split("=", 2);
            if (parts.length < 2 || pairs.put(parts[0], parts[1]) != null) {
                throw fault(name, "must give each option once, as in set=acoustic_cv=0.2, not '" + pair + "'.");
            }
        }
        return pairs;
    }

    static InputException fault(String name, String complaint) {
        return new InputException(List.of(Fault.at(name, name + " " + complaint)));
    }
}
