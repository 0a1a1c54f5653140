using System.Text.RegularExpressions;
using HotPot.Loaders.Syntax;

namespace HotPot.Loaders.Tools;

/// <summary>"version: 1", "n_points: N", and N rows of x and y in braces.</summary>
public sealed partial class IbugLoader : ILandmarkLoader
{
    private const int LongestHeader = 200;

    private static readonly char[] Separators = [' ', '\t', ':', '{', '}', '\u00A0', '\u001a'];

    private static readonly PluginOption<int> Origin = PluginOption.Whole(
        "origin",
        "The first pixel's number; 1 for 300-W",
        0,
        0,
        1
    );

    public string Name => "pts";

    public string Description => "iBUG's .pts, a file a face";

    public IReadOnlyList<PluginOption> Options => [Origin];

    public double Recognize(InputFile file) =>
        Header().IsMatch(file.Head.AsSpan(0, Math.Min(file.Head.Length, LongestHeader))) ? 0.85 : 0;

    public IEnumerable<LandmarkFrame> Load(InputFile file, OptionValues options)
    {
        int origin = options.Get(Origin);
        using var text = file.OpenText();
        List<(int Stated, List<Landmark> Points)> faces = [];
        int number = 0;
        for (string? line = text.ReadLine(); line is not null; line = text.ReadLine())
        {
            number++;
            string[] words = line.Split(Separators, StringSplitOptions.RemoveEmptyEntries);
            if (words is [] or [['#', ..], ..])
                continue;

            if (line.Contains(':'))
            {
                if (words[0].Equals("n_points", StringComparison.OrdinalIgnoreCase))
                    faces.Add((StatedCount(words, number), []));
                continue;
            }

            var values = Array.ConvertAll(words, word => Node.Scalar(word));
            if (faces is not [.., var (_, points)] || values is not [{ IsNumber: true } x, { IsNumber: true } y])
                throw new InputException(
                    "this is not a point's x and y below an n_points",
                    "Give two numbers, with a space between.",
                    $"line {number}"
                );

            points.Add(new(points.Count, x.Number - origin, y.Number - origin));
            Limits.CheckFrame(faces.Count, points.Count, $"line {number}");
        }

        if (faces.Find(face => face.Stated != face.Points.Count) is (var stated, { } found))
            throw new InputException(
                $"it has {found.Count} points, but n_points is {stated}",
                "Correct n_points, or copy the file again if it is cut off.",
                $"line {number}"
            );

        yield return new(null, [.. faces.Select((face, k) => new LandmarkSet(k, face.Points.ToArray()))]);
    }

    private static int StatedCount(string[] words, int line) =>
        words is [_, var count] && int.TryParse(count, out int stated)
            ? stated
            : throw new InputException("n_points is not a whole number", "Give the number of points.", $"line {line}");

    // The count, or else a version above a brace and a number.
    [GeneratedRegex(@"n_points\s*:|^version\s*:[^{]*\{\s*-?\d", RegexOptions.IgnoreCase)]
    private static partial Regex Header();
}
