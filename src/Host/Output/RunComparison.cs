using HotPot.Host.Display;

namespace HotPot.Host.Output;

/// <summary>Two runs side by side.</summary>
internal static class RunComparison
{
    private const int MostFramesListed = 12;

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

    public static string ToText(Run first, Run second)
    {
        var settings = new Table("", "Settings that differ", first.Id, second.Id);
        foreach (var (name, one, other) in DifferingSettings(first, second))
            settings.Add($"--{name}", one ?? "-", other ?? "-");
        var figures = new Table("", "Figures", first.Id, second.Id);
        foreach (string name in first.Figures.Keys.Union(second.Figures.Keys))
            figures.Add(
                name,
                first.Figures.GetValueOrDefault(name, double.NaN),
                second.Figures.GetValueOrDefault(name, double.NaN)
            );
        string settingsText = settings.Rows.Count > 0 ? settings.ToString() : "The settings are the same.";
        return $"{Disagreement(first, second)}\n\n{settingsText}\n\n{figures}";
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
