package dev.weft.family.network.cores;

import dev.weft.engine.family.Task;
import dev.weft.engine.family.Workload;
import dev.weft.family.network.NetworkVocabulary;
import dev.weft.family.network.cores.BlockLoops.Launch;
import dev.weft.kernel.run.StepCode;
import dev.weft.kernel.run.StepCode.Residence;
import dev.weft.kernel.tree.Memory;
import dev.weft.kernel.tree.Program;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.ModelException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A kernel as the cores run it.
 *
 * @param wordBits those of the widest element in memory
 */
record Software(
        Program program, List<Launch> launches, AddressMap addresses, Sharing sharing, StepCode code, int wordBits) {
    static final int ADDRESS_BITS = 32;

    private static final int MAX_LOCAL_WORDS = 1 << 24;

    static Software of(Task task, Machine machine, Diagnostics warnings) {
        Program program = ((Workload.Source) task.workload()).program();
        int depth = task.members().settings().get(CoreWords.BLOCK_LOOPS);
        List<Launch> launches = BlockLoops.of(program, depth);
        if (launches.isEmpty() && depth > 0 && machine.cores().size() > 1) {
            BlockLoops.warnOfSerialLoop(program, warnings);
        }
        AddressMap addresses = new AddressMap(program, launches, task.location());
        // Without a directory, nobody asks for what cannot be shared.
        Sharing sharing =
                new Sharing(task, launches, addresses, machine.directory().isPresent() ? warnings : new Diagnostics());
        Set<Memory> shared =
                sharing.scratchpads().stream().map(Sharing.Shared::array).collect(Collectors.toSet());
        StepCode code = StepCode.of(
                program,
                array -> addresses.holds(array)
                        ? Residence.REMOTE
                        : shared.contains(array) ? Residence.WATCHED : Residence.OWN,
                launches.stream().map(Launch::nest).toList());
        int wordBits = addresses.arrays().stream()
                .mapToInt(array -> array.type().element().bits())
                .max()
                .orElse(0);
        Software software = new Software(program, launches, addresses, sharing, code, wordBits);
        software.requireFit(task, machine);
        return software;
    }

    private void requireFit(Task task, Machine machine) {
        long arrays = launches.stream()
                .flatMap(launch -> launch.declared().stream())
                .filter(Memory.class::isInstance)
                .mapToLong(array -> array.type().size())
                .sum();
        long tables = sharing.scratchpads().stream()
                .mapToLong(shared -> shared.index().isPresent() ? 0 : shared.tableEntries())
                .sum();
        long words = (arrays + tables + code.registers()) * machine.cores().size();
        if (words > MAX_LOCAL_WORDS) {
            throw new ModelException(
                    task.location(),
                    "all cores together hold at most " + MAX_LOCAL_WORDS
                            + " words of local arrays and variables, but these need " + words);
        }
        if (machine.directory().isPresent() && machine.network().flitsOf(ADDRESS_BITS + wordBits) > 1) {
            throw new ModelException(
                    machine.network().placeOf(NetworkVocabulary.WIDTH),
                    "a directory takes packets of one flit, so `width` must hold the header, an address of "
                            + ADDRESS_BITS + " bits and a word of " + wordBits);
        }
    }
}
