using System.Text.RegularExpressions;
using HotPot.Tables;

namespace HotPot.Loaders.Tables;

/// <summary>The columns of one point in a wide table.</summary>
/// <param name="Part">What the name says beside the point: "face", "lefthand", "face1landmark" or nothing.</param>
internal sealed partial record WideColumns(string Part, Id Point, int X, int Y, int Confidence)
{
    public int Z { get; init; } = -1;

    /// <summary>From names such as landmark_0_x, lm0_x, x0, x_0, face_1_lm_7_x or nose_x.</summary>
    public static List<WideColumns> Of(IReadOnlyList<string> header)
    {
        var points = new Dictionary<(string, Id), WideColumns>();
        for (int column = 0; column < header.Count; column++)
        {
            var words = Words().Matches(header[column]).Select(match => match.Value.ToLowerInvariant()).ToList();
            words.RemoveAll(word =>
                word is "px" or "pixel" or "norm" && words.Exists(other => other is "x" or "y" or "z")
            );
            int axisAt = words.FindLastIndex(word => word is "x" or "y" or "z" or "v" || Names.IsConfidence(word));
            if (
                axisAt < 0
                || words.Count < 2
                || words.Exists(word => word is "world" or "box" or "bbox" or "rect" or "min" or "max")
            )
                continue;
            string axis = words[axisAt];
            words.RemoveAt(axisAt);
            int numberAt = words.FindLastIndex(word => char.IsAsciiDigit(word[0]));
            var id = Id.Parse(numberAt < 0 ? string.Join('_', words) : words[numberAt]);
            string part = numberAt < 0 ? "" : string.Concat(words.Take(numberAt));
            var known = points.GetValueOrDefault((part, id)) ?? new(part, id, -1, -1, -1);
            points[(part, id)] = axis switch
            {
                "x" => known with { X = column },
                "y" => known with { Y = column },
                "z" => known with { Z = column },
                _ => known with { Confidence = column },
            };
        }

        return [.. points.Values.Where(point => point.X >= 0 && point.Y >= 0)];
    }

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|[0-9]+")]
    private static partial Regex Words();
}
