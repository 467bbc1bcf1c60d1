package dev.weft.dsl.ide.mapping;

import dev.weft.dsl.WeftLanguage;
import dev.weft.dsl.ide.Edit;
import dev.weft.dsl.ide.model.Meaning;
import dev.weft.dsl.ide.model.Models;
import dev.weft.dsl.ide.model.Parsed;
import dev.weft.engine.Extensions;
import dev.weft.engine.Flow;
import dev.weft.engine.Language;
import dev.weft.engine.Request;
import dev.weft.engine.family.Memo;
import dev.weft.engine.family.SearchOptions;
import dev.weft.engine.placement.Advice;
import dev.weft.engine.placement.Placements;
import dev.weft.engine.placement.Position;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import dev.weft.model.source.Cancellation;
import dev.weft.model.syntax.Design;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Edits mappings, with no editor in it. A gesture becomes a small edit of the design's {@code mapping} block, and is
 * accepted only if the edited text maps. So what an editor shows is always what {@code weft map} gives for its text.
 *
 * <p>Any thread but a UI's may call. A method with a cancellation may search for long, and throws {@link
 * CancellationException} once it fires. Keep one service for an editor's life: it remembers its searches.
 */
public final class MappingService {
    private final Extensions extensions;
    private final Language.TextReader reader;
    private final Flow flow;
    private final Memo memo = new Memo();
    private Models models;

    /** The reader gives the text of the other files, from their editors where they are open. */
    public MappingService(Extensions extensions, Language.TextReader reader) {
        this.extensions = extensions;
        this.reader = reader;
        flow = new Flow(new WeftLanguage(), extensions);
    }

    /** Maps the wanted design of a file, given by its absolute path; or else its first, if it has no such design. */
    public MappedText map(Path file, String text, Optional<String> wanted, Cancellation cancellation) {
        List<String> designs = parsed(file, text, parsed -> Meaning.contents(parsed.model(), Design.class).stream()
                .map(Design::getName)
                .filter(Objects::nonNull)
                .distinct()
                .toList());
        Optional<String> design =
                wanted.filter(designs::contains).or(() -> designs.stream().findFirst());
        Outcome outcome =
                run(design.isEmpty() ? Request.Stage.CHECK : Request.Stage.MAP, file, text, design, cancellation);
        Optional<DesignResult> result = outcome.results().stream().findFirst().filter(any -> !outcome.hasErrors());
        return new MappedText(file, text, designs, design, result, outcome.diagnostics(), outcome.files());
    }

    /** The same mapping, simulated too. A fault of the data or an expectation is added, and takes no result away. */
    public MappedText simulate(MappedText mapped, Cancellation cancellation) {
        if (mapped.result().isEmpty()) {
            return mapped;
        }
        Outcome outcome = run(Request.Stage.RUN, mapped.file(), mapped.text(), mapped.design(), cancellation);
        return new MappedText(
                mapped.file(),
                mapped.text(),
                mapped.designs(),
                mapped.design(),
                outcome.results().stream().findFirst().or(mapped::result),
                outcome.diagnostics(),
                outcome.files());
    }

    private Outcome run(
            Request.Stage stage, Path file, String text, Optional<String> design, Cancellation cancellation) {
        SearchOptions usual = SearchOptions.DEFAULT;
        Request request = new Request(stage, List.of(file))
                .withReader(wanted -> wanted.equals(file) ? text : reader.read(wanted))
                .withSearch(new SearchOptions(usual.seed(), usual.timeLimit(), cancellation).withMemo(memo));
        return flow.run(design.map(request::withDesign).orElse(request));
    }

    /** Where an operation may go: the advice for a move to each site. */
    public Map<Position, Advice> targets(MappedText mapped, String operation) {
        Map<Position, Advice> targets = new LinkedHashMap<>();
        for (Position site : mapped.placements().map(Placements::sites).orElse(List.of())) {
            targets.put(site, advise(mapped, new Gesture.Move(operation, site)));
        }
        return targets;
    }

    /** What can be said of a gesture without a search. {@link #apply} may still refuse one that passes here. */
    public Advice advise(MappedText mapped, Gesture gesture) {
        try {
            return Intents.of(mapped, gesture).get(0).advice();
        } catch (Refusal refusal) {
            return new Advice(Advice.Kind.ILLEGAL, refusal.getMessage());
        }
    }

    /** Works out a gesture's edits and maps the edited text. It changes no file. */
    public Change apply(MappedText mapped, Gesture gesture, Cancellation cancellation) {
        try {
            Change change = null;
            for (Intent intent : Intents.of(mapped, gesture)) {
                if (change == null
                        || change instanceof Change.Refused && intent.advice().isLegal()) {
                    change = attempt(mapped, intent, cancellation);
                }
            }
            return change;
        } catch (Refusal refusal) {
            return new Change.Refused(refusal.getMessage());
        }
    }

    private Change attempt(MappedText mapped, Intent intent, Cancellation cancellation) {
        if (!intent.advice().isLegal()) {
            return new Change.Refused(intent.advice().reason());
        }
        List<Edit> edits = parsed(mapped.file(), mapped.text(), parsed -> PinWriter.edits(parsed, mapped, intent));
        if (edits.isEmpty()) {
            return new Change.Accepted(edits, mapped);
        }
        MappedText after = map(mapped.file(), Edit.apply(mapped.text(), edits), mapped.design(), cancellation);
        return after.firstError()
                .<Change>map(error -> new Change.Refused(error.message()))
                .orElse(new Change.Accepted(edits, after));
    }

    /** Models are linked afresh by each parse, so only one thread at a time may look at them. */
    private synchronized <T> T parsed(Path file, String text, java.util.function.Function<Parsed, T> reading) {
        if (models == null) {
            models = new Models(extensions, reader);
        }
        return reading.apply(models.parse(file, text));
    }
}
