package dev.weft.ui.run;

import dev.weft.builder.DesignReport;
import dev.weft.builder.Results;
import dev.weft.builder.WeftFiles;
import dev.weft.engine.UsageException;
import dev.weft.engine.family.SearchOptions;
import dev.weft.model.source.Wording;
import dev.weft.ui.Editors;
import dev.weft.ui.Tone;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.ui.AbstractLaunchConfigurationTab;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.viewers.Viewer;
import org.eclipse.jface.viewers.ViewerFilter;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.dialogs.ElementTreeSelectionDialog;
import org.eclipse.ui.model.WorkbenchContentProvider;
import org.eclipse.ui.model.WorkbenchLabelProvider;

/** Edits {@link RunSettings}. Parameters and data are text, with {@code NAME = VALUE} on each line. */
final class RunTab extends AbstractLaunchConfigurationTab {
    private static final int LIST_HEIGHT = 40;
    private static final int LINES = SWT.MULTI | SWT.V_SCROLL;

    private Composite page;
    private Text path;
    private Combo design;
    private Text parameters;
    private Text data;
    private Text architecture;
    private Text seed;
    private Text timeLimit;
    private Text mapper;
    private Text study;

    @Override
    public String getName() {
        return "Simulation";
    }

    @Override
    public void createControl(Composite parent) {
        ScrolledComposite scroller = new ScrolledComposite(parent, SWT.V_SCROLL);
        page = new Composite(scroller, SWT.NONE);
        GridLayoutFactory.swtDefaults()
                .numColumns(3)
                .margins(10, 4)
                .spacing(5, 2)
                .applyTo(page);
        path = field("&File or folder:", SWT.SINGLE, "/project/main.weft");
        button("&Browse...", this::choosePath);
        new Label(page, SWT.NONE).setText("D&esign:");
        design = new Combo(page, SWT.DROP_DOWN);
        watch(design, SWT.DEFAULT);
        note(page, "Empty for all");
        study = field("St&udy:", SWT.SINGLE, "None");
        note(page, "In place of designs");
        mapper = field("&Mapper:", SWT.SINGLE, "The family's default");
        note(page, "As in exact");
        parameters = field("&Parameters:", LINES, "");
        note(page, "One on each line,\nas in size = 8");
        data = field("D&ata files:", LINES, "");
        Composite beside = new Composite(page, SWT.NONE);
        GridLayoutFactory.fillDefaults().applyTo(beside);
        note(beside, "As in x = a.csv");
        createPushButton(beside, "C&hoose File...", null).addListener(SWT.Selection, event -> chooseData());
        architecture = field("Arch&itecture:", SWT.SINGLE, "The design's own");
        note(page, "As in Torus(8, 8)");
        seed = field("&Seed:", SWT.SINGLE, Long.toString(SearchOptions.DEFAULT.seed()));
        note(page, "Of the search");
        timeLimit = field(
                "&Time limit:",
                SWT.SINGLE,
                Long.toString(SearchOptions.DEFAULT.timeLimit().toSeconds()));
        note(page, "Seconds of search");
        path.addListener(SWT.Modify, event -> offerDesigns());
        scroller.setContent(page);
        scroller.setExpandHorizontal(true);
        scroller.setExpandVertical(true);
        scroller.setMinHeight(page.computeSize(SWT.DEFAULT, SWT.DEFAULT).y);
        scroller.setShowFocusedControl(true);
        setControl(scroller);
    }

    private Text field(String label, int style, String hint) {
        new Label(page, SWT.NONE).setText(label);
        Text text = new Text(page, style | SWT.BORDER);
        text.setMessage(hint);
        watch(text, style == LINES ? LIST_HEIGHT : SWT.DEFAULT);
        text.addListener(
                SWT.Traverse,
                event -> event.doit |=
                        event.detail == SWT.TRAVERSE_TAB_NEXT || event.detail == SWT.TRAVERSE_TAB_PREVIOUS);
        return text;
    }

    private void watch(Control control, int height) {
        GridDataFactory.fillDefaults()
                .grab(true, false)
                .hint(SWT.DEFAULT, height)
                .applyTo(control);
        control.addListener(SWT.Modify, event -> updateLaunchConfigurationDialog());
    }

    private static void note(Composite parent, String text) {
        Label note = new Label(parent, SWT.NONE);
        note.setText(text);
        note.setForeground(Tone.QUIET.on(note));
    }

    private void button(String label, Runnable action) {
        Button button = createPushButton(page, label, null);
        button.addListener(SWT.Selection, event -> action.run());
    }

    private void offerDesigns() {
        String chosen = design.getText();
        design.removeAll();
        if (ResourcesPlugin.getWorkspace().getRoot().findMember(path.getText().strip()) instanceof IFile file) {
            Results.of(file).stream().map(DesignReport::design).distinct().forEach(design::add);
        }
        design.setText(chosen);
    }

    private void choosePath() {
        ElementTreeSelectionDialog dialog = new ElementTreeSelectionDialog(
                getShell(), new WorkbenchLabelProvider(), new WorkbenchContentProvider());
        dialog.setTitle("File or Folder");
        dialog.setMessage("Choose what to run:");
        dialog.setAllowMultiple(false);
        dialog.setInput(ResourcesPlugin.getWorkspace().getRoot());
        dialog.addFilter(new ViewerFilter() {
            @Override
            public boolean select(Viewer viewer, Object parent, Object element) {
                IResource resource = (IResource) element;
                return resource instanceof IFile file
                        ? WeftFiles.isSource(file)
                        : !resource.isDerived() && !resource.getName().startsWith(".");
            }
        });
        if (dialog.open() == Window.OK && dialog.getFirstResult() instanceof IResource chosen) {
            path.setText(chosen.getFullPath().toString());
        }
    }

    /** Completes a line such as {@code x =}, or else starts one and leaves the caret where the name belongs. */
    private void chooseData() {
        String file = new FileDialog(getShell(), SWT.OPEN).open();
        if (file != null) {
            String typed = data.getText().strip();
            boolean isNamed = typed.endsWith("=");
            String before = typed + (isNamed || typed.isEmpty() ? "" : "\n");
            data.setText(before + (isNamed ? " " : " = ") + file);
            data.setSelection(before.length());
            data.setFocus();
        }
    }

    @Override
    public void setDefaults(ILaunchConfigurationWorkingCopy configuration) {
        RunTarget.in(Editors.activePage()).ifPresent(target -> target.settings().write(configuration));
    }

    @Override
    public void initializeFrom(ILaunchConfiguration configuration) {
        try {
            RunSettings settings = RunSettings.read(configuration);
            path.setText(settings.path());
            design.setText(settings.design());
            parameters.setText(lines(settings.parameters()));
            data.setText(lines(settings.data()));
            architecture.setText(settings.architecture());
            seed.setText(settings.seed());
            timeLimit.setText(settings.timeLimit());
            mapper.setText(settings.mapper());
            study.setText(settings.study());
        } catch (CoreException e) {
            setErrorMessage(e.getMessage());
        }
    }

    @Override
    public void performApply(ILaunchConfigurationWorkingCopy configuration) {
        typed().write(configuration);
    }

    @Override
    public boolean isValid(ILaunchConfiguration configuration) {
        try {
            RunSettings settings = typed();
            Path folder = settings.folder();
            requirePairs(parameters, "NAME = VALUE");
            requirePairs(data, "NAME = FILE");
            for (String file : settings.data().values()) {
                if (!Files.isRegularFile(folder.resolve(file))) {
                    throw new UsageException("there is no data file " + Wording.quote(file));
                }
            }
            settings.search();
            setErrorMessage(null);
            return true;
        } catch (UsageException e) {
            setErrorMessage(Character.toUpperCase(e.getMessage().charAt(0))
                    + e.getMessage().substring(1));
            return false;
        }
    }

    private RunSettings typed() {
        return new RunSettings(
                path.getText().strip(),
                design.getText().strip(),
                pairs(parameters),
                pairs(data),
                architecture.getText().strip(),
                seed.getText().strip(),
                timeLimit.getText().strip(),
                mapper.getText().strip(),
                study.getText().strip());
    }

    /** A line without a value keeps its words as a name, so that applying it loses nothing. */
    private static Map<String, String> pairs(Text field) {
        Map<String, String> pairs = new TreeMap<>();
        field.getText().lines().filter(line -> !line.isBlank()).forEach(line -> {
            String[] sides = line.split("=", 2);
            pairs.put(sides[0].strip(), sides.length > 1 ? sides[1].strip() : "");
        });
        return pairs;
    }

    private static void requirePairs(Text field, String form) {
        Map<String, String> pairs = pairs(field);
        if (pairs.containsKey("") || pairs.containsValue("")) {
            throw new UsageException("write each line as " + form);
        }
        if (pairs.size()
                < field.getText().lines().filter(line -> !line.isBlank()).count()) {
            throw new UsageException("a name is given twice");
        }
    }

    private static String lines(Map<String, String> pairs) {
        return pairs.entrySet().stream()
                .map(pair -> pair.getKey() + " = " + pair.getValue())
                .collect(Collectors.joining("\n"));
    }
}
