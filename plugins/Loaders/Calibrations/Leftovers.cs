using System.Text.RegularExpressions;
using HotPot.Loaders.Syntax;
using HotPot.Tables;

namespace HotPot.Loaders.Calibrations;

/// <summary>
/// The keys of a calibration that were not understood. One that may hold a camera's numbers is warned of.
/// </summary>
internal sealed partial class Leftovers
{
    private const int MostNamed = 8;

    private readonly List<(InputFile File, string Key, bool MayMatter)> keys = [];

    public void Add(InputFile file, string trail, Node value)
    {
        string name = Names.Normalize(trail.Split('.')[^1]);
        bool isScalar = value is { Kind: NodeKind.Number, Number: not (0 or 1) } && ScalarOfCamera().IsMatch(name);
        bool mayMatter =
            isScalar
            || (
                NumbersOf(value) is { Length: >= 2 and <= 16 } numbers
                && numbers.Any(number => number != 0)
                && !Harmless().IsMatch(Names.Normalize(trail))
                && !HarmlessName().IsMatch(name)
            );
        keys.Add((file, trail, mayMatter));
    }

    public void Report()
    {
        foreach (var own in keys.GroupBy(key => (key.File, key.MayMatter), key => $"'{key.Key}'"))
        {
            string names = string.Join(", ", own.Take(MostNamed)) + (own.Count() > MostNamed ? ", …" : "");
            if (own.Key.MayMatter)
                own.Key.File.Warn(
                    $"not understood, and so not used: {names}. Name a camera's numbers like K1, D1, "
                        + "R, T and image_size."
                );
            else
                own.Key.File.Note($"left unread: {names}");
        }
    }

    private static double[] NumbersOf(Node value)
    {
        try
        {
            return new CalibrationEntry(Role.None, value, "").Numbers();
        }
        catch (InputException)
        {
            return [];
        }
    }

    [GeneratedRegex("^(xi|alpha|beta|gamma|scale|[sk][1-6]|tau[xy]|binning.*|.*offset.*|crop.*)$")]
    private static partial Regex ScalarOfCamera();

    // What calibration programs write beside the cameras: by-products, statistics and the target.
    [GeneratedRegex(
        "rect|optimal|new|valid|err|std|rms|dev|board|pattern|grid|corner|square|marker|(image|img|object|obj)points|[rt]vecs|overlap|essential|fundamental|map|disp|metadata|color|fov"
    )]
    private static partial Regex Harmless();

    [GeneratedRegex("^([efq]|[efq]mat(rix)?|[lr]?roi.*|.*roi)$")]
    private static partial Regex HarmlessName();
}
