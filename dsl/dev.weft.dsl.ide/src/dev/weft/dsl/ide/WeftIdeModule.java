package dev.weft.dsl.ide;

/** Binds the editing services that the workbench and the language server share. */
public class WeftIdeModule extends AbstractWeftIdeModule {}
