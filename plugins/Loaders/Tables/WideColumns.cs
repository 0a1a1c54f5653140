using System.Text.RegularExpressions;
using HotPot.Tables;

namespace HotPot.Loaders.Tables;

/// <summary>The columns of one point in a wide table.</summary>
/// <param name="Part">What the name says beside the point: "face", "lefthand", "face1landmark" or nothing.</param>
internal sealed partial record WideColumns(string Part, Id Point, int X, int Y, int Confidence)
{
    // Beside named points, so few numbered ones are names too, as tail_1 and tail_2 are beside nose.
    private const int MostNumberedNames = 8;

    public int Z { get; init; } = -1;

    /// <summary>How many points a header seems to have.</summary>
    public static int CountIn(IReadOnlyList<string> header)
    {
        var axes = header
            .Select(Parse)
            .OfType<Heading>()
            .ToLookup(heading => heading.Axis, heading => string.Join('_', heading.Words));
        return axes["x"].Intersect(axes["y"]).Count();
    }

    /// <summary>From names such as landmark_0_x, lm0_x, x0, x_0, face_1_lm_7_x or nose_x.</summary>
    public static List<WideColumns> Of(IReadOnlyList<string> header, InputFile file)
    {
        var headings = header.Select(Parse).ToList();
        bool areNames = AreNames([.. headings.OfType<Heading>().Where(heading => heading.Axis == "x")]);
        OrderedDictionary<(string, Id), WideColumns> points = [];
        foreach (var (column, heading) in headings.Index())
        {
            if (heading is not var (words, axis))
                continue;
            bool isNumbered = !areNames && heading.EndsInNumber;
            var id = Id.Parse(isNumbered ? words[^1] : string.Join('_', words));
            string part = isNumbered ? string.Concat(words[..^1]) : "";
            points[(part, id)] = (points.GetValueOrDefault((part, id)) ?? new(part, id, -1, -1, -1)).With(
                axis,
                column,
                header[column]
            );
        }

        return Complete(points.Values, file);
    }

    /// <summary>Those with both x and y. One with only one of them is warned of.</summary>
    public static List<WideColumns> Complete(IEnumerable<WideColumns> points, InputFile file)
    {
        foreach (var half in points.Where(point => point.X < 0 != point.Y < 0).Take(3))
            file.Warn(
                $"point {half.Point} lacks its {(half.X < 0 ? "x" : "y")}, "
                    + $"so column {Math.Max(half.X, half.Y) + 1} is not read."
            );
        return [.. points.Where(point => point.X >= 0 && point.Y >= 0)];
    }

    /// <param name="axis">x, y, z, or any word for a confidence.</param>
    public WideColumns With(string axis, int column, string name)
    {
        int before = axis switch
        {
            "x" => X,
            "y" => Y,
            "z" => Z,
            _ => Confidence,
        };
        if (before >= 0 && axis is "x" or "y")
            throw new InputException(
                $"columns {before + 1} and {column + 1} ('{name}') are both the {axis} of point {Point}",
                "Remove or rename one of them.",
                "the header"
            );
        return axis switch
        {
            "x" => this with { X = column },
            "y" => this with { Y = column },
            _ when before >= 0 => this,
            "z" => this with { Z = column },
            _ => this with { Confidence = column },
        };
    }

    public Landmark Read(TableReader table) =>
        new(Point, table.Number(X), table.Number(Y), table.Number(Confidence)) { Z = table.NumberIfAny(Z) };

    private static Heading? Parse(string name)
    {
        var words = Words().Matches(name).Select(match => match.Value.ToLowerInvariant()).ToList();
        words.RemoveAll(word => word is "px" or "pixel" or "norm" && words.Exists(other => other is "x" or "y" or "z"));
        int axisAt = words.FindLastIndex(word => word is "x" or "y" or "z" or "v" || Names.IsConfidence(word));
        if (
            axisAt < 0
            || words.Count < 2
            || words.Exists(word => word is "world" or "box" or "bbox" or "rect" or "min" or "max" or "gaze")
        )
            return null;
        string axis = words[axisAt];
        words.RemoveAt(axisAt);
        return new(words, axis);
    }

    private static bool AreNames(List<Heading> points)
    {
        var numbered = points.FindAll(point => point.EndsInNumber);
        bool areFew = numbered
            .CountBy(point => string.Concat(point.Words[..^1]))
            .All(part => part.Value <= MostNumberedNames);
        return numbered.Count < points.Count && areFew;
    }

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|[0-9]+")]
    private static partial Regex Words();

    private sealed record Heading(List<string> Words, string Axis)
    {
        public bool EndsInNumber => char.IsAsciiDigit(Words[^1][0]);
    }
}
