package dev.weft.family.array.mapper.spatial.pattern;

import dev.weft.engine.family.TextSource;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;

/** Reads and writes {@link Observations} as text. {@code docs/spatial.md} gives the format. */
public final class DictionaryFile {
    public static final String ENDING = "dictionary";

    private static final String HEADER = "weft dictionary";
    private static final int VERSION = 1;

    private final String file;
    private int line = 1;
    private boolean started;
    private boolean ended;
    private Observations observations;
    private Observations.Source source;
    private Shape shape;
    private List<Integer> order;

    private DictionaryFile(String file) {
        this.file = file;
    }

    public static String write(Observations observations) {
        StringBuilder text = new StringBuilder(HEADER + " " + VERSION + "\nlinks " + observations.reach() + "\n");
        text.append(
                "// Under each pattern: how often its nodes were seen at row,column, in any turn or mirror image.\n");
        observations.counts().forEach((source, shapes) -> {
            String name = source.name().replaceAll("[^\\p{L}\\p{N}_.-]", "_");
            text.append("\ngraph " + name + " " + source.fingerprint() + "\n");
            shapes.forEach((shape, seen) -> {
                text.append("pattern " + shape + "\n");
                seen.entrySet().stream()
                        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                        .forEach(entry -> text.append("  " + entry.getValue() + " at " + entry.getKey() + "\n"));
            });
        });
        return text.append("\nend\n").toString();
    }

    /** Throws {@link ModelException} at the first line that is wrong. */
    public static Observations read(TextSource.Text text) {
        DictionaryFile reader = new DictionaryFile(text.file());
        List<String> lines = text.contents().lines().toList();
        for (int index = 0; index < lines.size(); index++) {
            String content =
                    lines.get(index).split("//", 2)[0].replaceAll("\\h+", " ").strip();
            if (!content.isEmpty()) {
                reader.line = index + 1;
                reader.take(content);
            }
        }
        if (!reader.started) {
            throw reader.fault("this dictionary is empty; `weft train` writes one");
        }
        if (!reader.ended) {
            throw reader.damage("it stops here without `end`, so the rest is missing");
        }
        return reader.observations;
    }

    private void take(String content) {
        List<String> words = List.of(content.replaceAll(" ?, ?", ",").split(" "));
        List<String> rest = words.subList(1, words.size());
        if (!started) {
            header(content);
        } else if (ended) {
            throw damage("it goes on after `end`");
        } else if (observations == null) {
            links(words.get(0), rest);
        } else if (content.equals("end")) {
            ended = true;
        } else if (words.get(0).equals("graph")) {
            graph(rest);
        } else if (words.get(0).equals("pattern")) {
            pattern(rest);
        } else {
            arrangement(words);
        }
    }

    private void header(String content) {
        if (!content.matches(HEADER + " [1-9]\\d{0,8}")) {
            throw fault("this is not a dictionary, whose first line is " + Wording.quote(HEADER + " " + VERSION));
        }
        int version = Integer.parseInt(content.substring(HEADER.length() + 1));
        if (version > VERSION) {
            throw fault("this dictionary has version " + version + ", and this Weft reads only version " + VERSION
                    + "; use a newer Weft, or train it again");
        }
        started = true;
    }

    private void links(String keyword, List<String> rest) {
        if (!keyword.equals("links") || rest.size() != 1) {
            throw damage("expected its links, as in `links one_hop`");
        }
        observations = new Observations(Arrays.stream(rest.get(0).split(",", -1))
                .map(word -> Reach.named(word)
                        .orElseThrow(() ->
                                damage(Wording.quote(word) + " is not `mesh`, `diagonal`, `one_hop` or `two_hop`")))
                .reduce(Reach.MESH, Reach::with));
    }

    private void graph(List<String> words) {
        if (words.size() != 2 || !words.get(1).matches("[0-9a-f]{16}")) {
            throw damage("`graph` takes a name and a fingerprint of 16 hexadecimal digits");
        }
        source = new Observations.Source(words.get(0), words.get(1));
        shape = null;
    }

    private void pattern(List<String> words) {
        if (source == null) {
            throw damage("a `pattern` needs a `graph` before it");
        }
        int size = 0;
        for (String edge : words) {
            if (!edge.matches("\\d-\\d") || edge.charAt(0) == edge.charAt(2)) {
                throw damage(Wording.quote(edge) + " is not an edge between two nodes, such as `0-1`");
            }
            size = Math.max(size, Math.max(edge.charAt(0), edge.charAt(2)) - '0' + 1);
        }
        if (size == 0 || size > Shape.MAX_SIZE) {
            throw damage("a pattern has 2 to " + Shape.MAX_SIZE + " nodes");
        }
        Shape written = Shape.of(
                size, (first, second) -> words.contains(first + "-" + second) || words.contains(second + "-" + first));
        order = written.canonicalOrder();
        shape = written.relabelled(order);
    }

    private void arrangement(List<String> words) {
        if (words.size() < 2
                || !words.get(0).matches("[1-9]\\d{0,8}")
                || !words.get(1).equals("at")) {
            throw damage("expected `graph`, `pattern`, `end`, or a count and an arrangement such as `3 at 0,0 0,1`");
        }
        if (shape == null) {
            throw damage("an arrangement needs a `pattern` before it");
        }
        List<Offset> offsets = words.stream().skip(2).map(this::offset).toList();
        if (offsets.size() != shape.size()) {
            throw damage("the pattern has " + shape.size() + " nodes, but this arrangement places " + offsets.size());
        }
        if (new HashSet<>(offsets).size() < offsets.size()) {
            throw damage("this arrangement has two nodes in one cell");
        }
        observations.add(source, shape, new Arrangement(offsets).relabelled(order), Long.parseLong(words.get(0)));
    }

    private Offset offset(String word) {
        if (!word.matches("-?\\d{1,4},-?\\d{1,4}")) {
            throw damage(Wording.quote(word) + " is not a row and a column, such as `0,-1`");
        }
        String[] parts = word.split(",");
        return new Offset(Integer.parseInt(parts[0]), Integer.parseInt(parts[1]));
    }

    private ModelException damage(String cause) {
        return fault("this dictionary is damaged: " + cause);
    }

    private ModelException fault(String message) {
        return new ModelException(new Location(file, line, 1), message);
    }
}
