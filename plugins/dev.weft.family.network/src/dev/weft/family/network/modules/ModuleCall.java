package dev.weft.family.network.modules;

import dev.weft.engine.vocabulary.Vocabulary;
import dev.weft.model.source.Wording;
import java.util.Locale;

/** The calls that the code of a module can make. */
enum ModuleCall {
    WRITE("write(port) or write(port, count)", "Sends the value of an output, or its first elements."),
    READ("read(port)", "Waits for the next value of an input that is not sensitive."),
    LENGTH("length(port)", "How many elements the value of an input has; 0 if it has none."),
    FIRED("fired(port)", "Whether this input has started the module."),
    SPEND("spend(cycles)", "Keeps the tile busy for longer."),
    SELF("self()", "The number of this instance."),
    CREATE("create(Module, values...)", "Makes an instance, and gives its number. The values start its `var`s."),
    DESTROY("destroy(instance)", "Removes an instance as soon as it does not run."),
    SIGNAL("signal()", "Makes a signal, and gives its number."),
    DESTROY_SIGNAL("destroy_signal(signal)", "Disconnects and removes a signal. What was written still arrives."),
    CONNECT("connect(signal, port) or connect(signal, Module.port, instance)", "Adds a driver or a sink."),
    DISCONNECT("disconnect(signal, port) or disconnect(signal, Module.port, instance)", "Removes a driver or a sink."),
    ADD_SENSITIVITY("add_sensitivity(port) or add_sensitivity(Module.port, instance)", "Makes an input sensitive."),
    REMOVE_SENSITIVITY(
            "remove_sensitivity(port) or remove_sensitivity(Module.port, instance)",
            "Stops an input from starting its module."),
    ADD_PREFETCH("add_prefetch(port) or add_prefetch(Module.port, instance)", "Puts an input on the prefetch list."),
    REMOVE_PREFETCH(
            "remove_prefetch(port) or remove_prefetch(Module.port, instance)", "Takes an input off the prefetch list.");

    private final String usage;
    private final String help;

    ModuleCall(String usage, String help) {
        this.usage = usage;
        this.help = help;
    }

    String text() {
        return name().toLowerCase(Locale.ROOT);
    }

    String usage() {
        return Wording.quote(usage.replace(" or ", "` or `"));
    }

    Vocabulary.Word word() {
        return new Vocabulary.Word(text(), usage() + ". " + help);
    }
}
