namespace HotPot.Host.Inputs;

/// <summary>One camera's landmark files, listed.</summary>
internal sealed record OpenView(string Name, LandmarkSource Source, CoordinateRange Range)
{
    public PluginUse Loader => new(Source.Files.Loader, Source.Files.Options, Name);

    /// <summary>Opens the views side by side. Their warnings and errors still come in the views' order.</summary>
    public static OpenView[] All(RunSettings settings, IReadOnlyList<PlacedCamera> cameras, InputContext context)
    {
        // Swapped sides mend the calibration. In a table of both cameras, each view keeps its rows.
        bool areSwapped = settings.Rig.SwapsSides && !settings.Views[0].IsNamed;
        string NameOf(ViewSettings view) => cameras[areSwapped ? 1 - view.Index : view.Index].Camera.Name;
        HeldWarnings[] warnings = [.. settings.Views.Select(_ => new HeldWarnings(context.Warn))];
        InputContext ContextOf(ViewSettings view) => context with { Warn = warnings[view.Index].Warn };
        LandmarkFiles FilesOf(ViewSettings view) => new(view, settings, ContextOf(view), NameOf(view));

        // A mistyped path shows before any view is read.
        var files = settings.Views.Select(FilesOf).ToList();
        OpenView Open(ViewSettings view)
        {
            var source = new LandmarkSource(files[view.Index], settings.SkipsBadFiles, ContextOf(view));
            var range = CoordinateRange.Of(source.ReadAll());
            range.Report(view, source.Files);
            return new(view.Name, source, range);
        }

        var others = settings.Views.Skip(1).Select(view => Task.Run(() => Open(view), context.Cancel)).ToList();
        List<OpenView> views = [];
        foreach (var view in settings.Views)
        {
            warnings[view.Index].Release();
            views.Add(view.Index == 0 ? Open(view) : others[view.Index - 1].GetAwaiter().GetResult());
        }

        return [.. views];
    }
}
