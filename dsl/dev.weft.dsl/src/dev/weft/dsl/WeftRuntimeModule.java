package dev.weft.dsl;

import dev.weft.dsl.parse.StringConverters;
import dev.weft.dsl.parse.SyntaxMessages;
import dev.weft.dsl.parse.WeftResource;
import dev.weft.dsl.save.Spacing;
import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.formatting.IFormatter;
import org.eclipse.xtext.parser.antlr.ISyntaxErrorMessageProvider;
import org.eclipse.xtext.resource.XtextResource;

/** Binds what is written by hand in place of Xtext's defaults. */
public class WeftRuntimeModule extends AbstractWeftRuntimeModule {
    @Override
    public Class<? extends IValueConverterService> bindIValueConverterService() {
        return StringConverters.class;
    }

    @Override
    public Class<? extends XtextResource> bindXtextResource() {
        return WeftResource.class;
    }

    @Override
    public Class<? extends IFormatter> bindIFormatter() {
        return Spacing.class;
    }

    public Class<? extends ISyntaxErrorMessageProvider> bindISyntaxErrorMessageProvider() {
        return SyntaxMessages.class;
    }
}
