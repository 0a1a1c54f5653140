using System.Text.RegularExpressions;
using HotPot.Loaders.Syntax;
using HotPot.Tables;

namespace HotPot.Loaders.Calibrations;

/// <summary>
/// The keys of a calibration that were not understood. One that may hold a camera's numbers is warned of.
/// </summary>
internal sealed partial class Leftovers
{
    private readonly List<(InputFile File, string Key, bool MayMatter)> keys = [];

    public IEnumerable<string> All => keys.Select(key => key.Key);

    public IEnumerable<string> Mattering => keys.Where(key => key.MayMatter).Select(key => key.Key);

    /// <summary>Accounts for the keys that a tool's reader passes over.</summary>
    public static void Report(InputFile file, Node map, Predicate<string> isKnown)
    {
        var rest = new Leftovers();
        foreach (var (key, value) in map.Keys.Zip(map.Items).Where(entry => !isKnown(entry.First)))
            rest.Add(file, key, value, isAmongNumbers: true);

        rest.Report();
    }

    /// <param name="isAmongNumbers">It stands among a camera's single numbers.</param>
    public void Add(InputFile file, string trail, Node value, bool isAmongNumbers)
    {
        string name = Names.Normalize(trail.Split('.')[^1]);
        string whole = Names.Normalize(trail);
        bool isHarmless = KeyWords.Of(trail).Any(Harmless().IsMatch) || HarmlessName().IsMatch(name);
        bool mayMatter = NumbersOf(value) switch
        {
            _ when Remarks.NamesAnotherConvention(trail.Split('.')[^1], value) => true,
            [not (0 or double.NaN)] when PartOfPose().IsMatch(name) => !isHarmless,
            [var left, var top, _, _] when name == "roi" => left != 0 || top != 0,
            [not (0 or 1 or double.NaN)] when ScalarOfCamera().IsMatch(name) || CornerOfRegion().IsMatch(whole) => true,
            [not (0 or double.NaN)] => isAmongNumbers && !isHarmless,
            { Length: >= 2 and <= 16 } numbers => !isHarmless && numbers.Any(number => number != 0),
            _ => false,
        };
        keys.Add((file, trail, mayMatter));
    }

    public void Report()
    {
        foreach (var own in keys.GroupBy(key => (key.File, key.MayMatter), key => key.Key))
        {
            if (own.Key.MayMatter)
                own.Key.File.Warn(
                    $"not understood, and so not used: {Names.Listed(own)}. "
                        + "Name a camera's numbers like K1, D1, R, T and image_size."
                );
            else
                own.Key.File.Note($"left unread: {Names.Listed(own)}");
        }
    }

    private static double[] NumbersOf(Node value) =>
        UnusedValues.TryRead(() => new CalibrationEntry(Role.None, value, "").Numbers()) ?? [];

    [GeneratedRegex(
        "^(xi|alpha|beta|gamma|(im.*)?scale(factor)?|[skp][0-6]|tau[xy]|.*offset.*"
            + "|rotate|(binning|crop|resize|downsample|downscale).*)$"
    )]
    private static partial Regex ScalarOfCamera();

    [GeneratedRegex("^([qrt][xyzw]|roll|pitch|yaw)$")]
    private static partial Regex PartOfPose();

    [GeneratedRegex("roi(x|y|left|top)$")]
    private static partial Regex CornerOfRegion();

    // What calibration programs write beside the cameras: by-products, statistics and the target.
    [GeneratedRegex(
        "^(rect|optimal|new|valid|err|std|rms|devia|reproj|pattern|grid|corner|square|marker|overlap"
            + "|essential|fundamental|map|disp|metadata|fps|time|version)|(board|error|errors|fov|[rt]vecs)$"
    )]
    private static partial Regex Harmless();

    [GeneratedRegex("^([efq]|[efq]mat(rix)?|[lr]?roi.*|.*roi|baseline.*|.*rate|.*names)$")]
    private static partial Regex HarmlessName();
}
