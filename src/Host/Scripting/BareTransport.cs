namespace HotPot.Host.Scripting;

/// <summary>Solves a script's own matrix, which has no landmarks behind it.</summary>
internal static class BareTransport
{
    private const string DefaultSolver = "partial";

    public static TransportPlan Solve(CostMatrix costs, SettingTexts given, PluginCatalogue plugins)
    {
        var solver = plugins.Named<ISolver>(given[KnownSettings.Solver] ?? DefaultSolver);
        if (solver.Plugin is not TransportSolver transport)
            throw new InputException(
                $"the solver '{solver.Name}' needs landmarks, not a bare matrix",
                "Use naive, emd or partial, or give it a Scene."
            );

        // Here, every other setting can only be an option of the solver.
        var others = given.Without(KnownSettings.Set).Without(KnownSettings.Solver).Entries;
        var options = new PluginSettings([
            .. given.All(KnownSettings.Set),
            .. others.Select(entry => $"{entry.Name}={entry.Value}"),
        ]);
        options.Verify([solver]);
        VerifyNumbers(costs);
        return solver.Call(() => transport.Transport(costs, options.For(solver)));
    }

    private static void VerifyNumbers(CostMatrix costs)
    {
        var line = new double[costs.Columns];
        for (int row = 0; row < costs.Rows; row++)
        {
            costs.Fill(new(row, 1), new(0, line.Length), line);
            int column = Array.FindIndex(line, cost => double.IsNaN(cost) || double.IsNegativeInfinity(cost));
            if (column >= 0)
                throw new InputException(
                    $"the cost at [{row}, {column}] is {line[column]}",
                    "Give a number, or double.PositiveInfinity to forbid the pair."
                );
        }
    }
}
