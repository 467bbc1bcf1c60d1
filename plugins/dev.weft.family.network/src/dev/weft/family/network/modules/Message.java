package dev.weft.family.network.modules;

/** The kinds of message, each with the words that it has beside its kind and any data. */
enum Message {
    REQ_INST_MODULE(1),
    RES_INST_MODULE(1),
    REQ_INST_SIGNAL(0),
    RES_INST_SIGNAL(1),
    ADD_SENSITIVITY(2),
    REMOVE_SENSITIVITY(2),
    ADD_PREFETCH(2),
    REMOVE_PREFETCH(2),
    REQ_FETCH_MODULE(0),
    RES_FETCH_MODULE(2),
    MODULE_INSTANCE(1),
    REQ_SIGNAL(3),
    RES_SIGNAL(1),
    NOTIFY_SIGNAL_UPDATE(2),
    TRIGGER_MODULE(0),
    CONNECT(3),
    DISCONNECT(3),
    DESTROY_MODULE(1),
    DESTROY_SIGNAL(1),
    FLUSH_SIGNAL(1),
    /** Tells the storage of values that no port will read. */
    DISCARD(0),
    MODULE_DONE(1),
    ACKNOWLEDGE(1);

    static final int WORD_BYTES = 4;

    private final int words;

    Message(int words) {
        this.words = words;
    }

    int fixedBytes() {
        return WORD_BYTES * (1 + words);
    }
}
