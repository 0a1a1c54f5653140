namespace HotPot.Host.Matching;

/// <summary>The cost and the solver that the settings name, with their checked options.</summary>
internal sealed record Method
{
    public Method(MethodSettings settings, PluginCatalogue plugins, Action<string> warn)
    {
        Cost = plugins.Named<ICost>(settings.Cost);
        Solver = plugins.Named<ISolver>(settings.Solver);
        Threads = settings.Threads;
        var given = new PluginSettings([.. settings.Assignments, .. Shorthands(settings, warn)]);
        given.Verify([Cost, Solver, .. plugins.OfKind<ILoader>()], settings.Views ?? given.Scopes);
        CostOptions = given.For(Cost);
        SolverOptions = given.For(Solver);
    }

    public LoadedPlugin Cost { get; }

    public LoadedPlugin Solver { get; private init; }

    public OptionValues CostOptions { get; }

    public OptionValues SolverOptions { get; }

    public int Threads { get; }

    /// <summary>The neighbours on either side that a frame's result depends on.</summary>
    public int Reach => Solver.Plugin is ISequenceSolver sequence ? Solver.Call(() => Math.Max(0, sequence.Reach)) : 0;

    public bool Learns => Solver.Plugin is ILearningSolver;

    /// <summary>For settings that are HotPot's own or were checked before, and so have nothing to warn of.</summary>
    public static Method Of(SettingTexts settings, PluginCatalogue plugins) =>
        new(new(settings), plugins, warn: _ => { });

    /// <summary>With the solver that a lesson makes of this one. Null changes nothing.</summary>
    public Method Taught(Lesson? lesson)
    {
        if (lesson is null)
            return this;
        var taught = Solver.Call(() => Solver.As<ILearningSolver>().Apply(lesson));
        return this with
        {
            Solver = Solver with { Plugin = taught ?? throw Solver.Fault("it gave no solver for its lesson") },
        };
    }

    // The two options of regularized-ray may stay on a command line while other costs are tried.
    private IEnumerable<string> Shorthands(MethodSettings settings, Action<string> warn)
    {
        foreach (var (setting, value) in settings.Shorthands)
        {
            bool mayIdle = setting == KnownSettings.Depth || setting == KnownSettings.Beta;
            if (mayIdle && !Cost.Declares(setting.Name) && !Solver.Declares(setting.Name))
                warn(
                    $"{setting} has no effect with the cost '{Cost.Name}' and the solver '{Solver.Name}'; "
                        + "the cost 'regularized-ray' uses it."
                );
            else
                yield return $"{setting.Name}={value}";
        }
    }
}
