namespace HotPot.Host.Output;

/// <summary>Two runs side by side.</summary>
internal static class RunComparison
{
    private const int MostFramesListed = 12;
    private const int WidestValue = 26;

    public static IEnumerable<(string Name, string? First, string? Second)> DifferingSettings(Run first, Run second)
    {
        foreach (string name in first.Settings.Keys.Union(second.Settings.Keys))
        {
            string? one = first.Settings.GetValueOrDefault(name);
            string? other = second.Settings.GetValueOrDefault(name);
            if (one != other)
                yield return (name, one, other);
        }
    }

    /// <summary>With the figures under their promised names, and whole values.</summary>
    public static string ToText(Run first, Run second) => ToText(first, second, label: name => name, int.MaxValue);

    /// <summary>In words, and narrow enough for the smallest terminal.</summary>
    public static string ForScreen(Run first, Run second) => ToText(first, second, InWords, WidestValue);

    private static string InWords(string figure) =>
        Text.Capitalized(
            figure switch
            {
                "seconds_opening" => "time to open and learn (s)",
                "seconds_matching" => "time to match (s)",
                _ => figure.Replace("_percent", " (%)").Replace("_px", " (px)").Replace('_', ' '),
            }
        );

    private static string ToText(Run first, Run second, Func<string, string> label, int widest)
    {
        string Fitted(string? value) => Text.Fitted(value ?? "-", widest);
        string[] names = [.. new[] { first, second }.Select(run => Fitted(run.Name == "" ? run.Id : run.Name))];
        var settings = new Table("", ["Settings that differ", .. names]);
        foreach (var (name, one, other) in DifferingSettings(first, second))
            settings.Add($"--{name}", Fitted(one), Fitted(other));
        var figures = new Table("", ["Figures", .. names]);
        foreach (string name in first.Figures.Keys.Union(second.Figures.Keys))
            figures.Add(
                label(name),
                first.Figures.GetValueOrDefault(name, double.NaN),
                second.Figures.GetValueOrDefault(name, double.NaN)
            );
        string settingsText = settings.Rows.Count > 0 ? settings.ToString() : "The settings are the same.";
        return $"{Disagreement(first, second)}\n\n{Qualities(first, second, names)}\n\n{settingsText}\n\n{figures}";
    }

    private static Table Qualities(Run first, Run second, string[] names)
    {
        RunQuality[] both = [RunQuality.Of(first), RunQuality.Of(second)];
        var table = new Table("", ["Did it work? (%)", .. names]);
        void Add(string label, Func<RunQuality, double> share) =>
            table.Add(label, Math.Round(100 * share(both[0]), 1), Math.Round(100 * share(both[1]), 1));
        Add("Pairs agree over time ↑", quality => quality.Agreement);
        Add("Change of 3D shape ↓", quality => quality.ShapeChange);
        Add("Confidence ↑", quality => quality.Confidence);
        return table;
    }

    private static string Disagreement(Run first, Run second)
    {
        static IEnumerable<long> NumbersOf(Run run) => run.Summaries().Select(frame => frame.Frame);
        int common = NumbersOf(first).Intersect(NumbersOf(second)).Count();
        var frames = first.Disagreements(second).Select(frame => frame.Frame).ToList();
        string listed =
            string.Join(", ", frames.Take(MostFramesListed)) + (frames.Count > MostFramesListed ? ", …" : "");
        string ending = frames.Count == 0 ? "." : $": {listed}";
        return $"The matches disagree in {frames.Count:N0} of {Text.Count(common, "common frame")}{ending}";
    }
}
