using HotPot.Tables;
using Column = (int Index, HotPot.Loaders.Tables.PointHeading Heading);

namespace HotPot.Loaders.Tables;

/// <summary>Finds the points in the header of a table that no tool's reader knows.</summary>
internal static class WideHeader
{
    // Beside named points, so few numbered ones are names too, as tail_1 and tail_2 are beside nose.
    private const int MostNumberedNames = 8;

    // So many names that all end in the same few numbers are a hand's joints, or several animals' parts.
    private const int LeastNumberedNames = 3;

    /// <summary>How many points a header seems to have.</summary>
    public static int CountIn(IReadOnlyList<string> header)
    {
        var headings = header.Select(PointHeading.Parse).OfType<PointHeading>();
        var axes = headings.ToLookup(heading => heading.Axis, heading => string.Join('_', heading.Words));
        return axes["x"].Intersect(axes["y"]).Count();
    }

    public static List<WideColumns> Points(IReadOnlyList<string> header, InputFile file, OptionValues options)
    {
        var own = OfOwnCamera(InImage(header), file, options);
        var columns = WithoutLoneDepth(WithoutBox(own));
        bool hasObjects = OwnersAmong(columns, NamesObject).Count > 1;
        PointHeading Bare(PointHeading heading) =>
            hasObjects && heading.Owner(NamesObject) is not null ? heading.WithoutOwner() : heading;
        var xs = columns.Select(column => Bare(column.Heading)).Where(heading => heading.Axis == "x");
        bool areNames = AreNames([.. xs], file);

        OrderedDictionary<(string, Id), WideColumns> points = [];
        foreach (var (index, heading) in columns)
        {
            if (!areNames && heading.Words is ["center" or "centre" or "centroid"])
                continue;

            var (part, id) = areNames ? ByName(heading, Bare(heading)) : ByNumber(heading);
            var known = points.GetValueOrDefault((part, id)) ?? new(part, id, -1, -1, -1);
            points[(part, id)] = known.With(heading.Axis, index, header[index]);
        }

        return WideColumns.Complete(points.Values, file);
    }

    private static bool NamesObject(string noun) => Names.IsObject(noun) || Names.IsIndividual(noun);

    private static (string Part, Id Point) ByName(PointHeading whole, PointHeading bare) =>
        (string.Concat(whole.Words[..^bare.Words.Count]), Id.Parse(string.Join('_', bare.Words)));

    private static (string Part, Id Point) ByNumber(PointHeading heading) =>
        heading.EndsInNumber
            ? (string.Concat(heading.Words[..^1]), Id.Parse(heading.Words[^1]))
            : ByName(heading, heading);

    private static List<string> OwnersAmong(List<Column> columns, Predicate<string> isNoun) =>
        [.. columns.Select(column => column.Heading.Owner(isNoun)).OfType<string>().Distinct()];

    private static List<Column> InImage(IReadOnlyList<string> header)
    {
        var parsed = header.Select((name, index) => (Index: index, Heading: PointHeading.Parse(name)!));
        var all = parsed.Where(column => column.Heading is not null).ToList();
        var inImage = all.FindAll(column => !PointHeading.IsInSpace(header[column.Index]));
        if (inImage.Exists(column => column.Heading.Axis == "x"))
            return inImage;

        throw UnreadColumns.InSpace(header.Where(PointHeading.IsInSpace));
    }

    private static List<Column> OfOwnCamera(List<Column> columns, InputFile file, OptionValues options)
    {
        List<Column> turned = columns.ConvertAll(column => (column.Index, column.Heading.CameraFirst()));
        var cameras = OwnersAmong(turned, Names.IsCamera);
        if (cameras.Count < 2)
            return columns;

        string own = new OwnCamera(file, options).Among(cameras, "its columns have");
        file.Note($"the columns of {own}");
        var ofOwn = turned.Where(column => column.Heading.Owner(Names.IsCamera) == own);
        return [.. ofOwn.Select(column => (column.Index, column.Heading.WithoutOwner()))];
    }

    // x1, y1, x2 and y2 beside points that are named in another way.
    private static List<Column> WithoutBox(List<Column> columns)
    {
        var bare = columns.FindAll(column => column.Heading is { Words.Count: 1, EndsInNumber: true });
        bool isBox = bare.Count == 4 && bare.TrueForAll(column => column.Heading.Words[0] is "1" or "2");
        return isBox ? [.. columns.Except(bare)] : columns;
    }

    // No detector gives one point a depth and the others none, so that column is something else.
    private static List<Column> WithoutLoneDepth(List<Column> columns) =>
        columns.FindAll(column => column.Heading.Axis == "z") is [var only] ? [.. columns.Except([only])] : columns;

    private static bool AreNames(List<PointHeading> points, InputFile file)
    {
        var numbered = points.Where(point => point.EndsInNumber);
        var parts = numbered.ToLookup(point => string.Concat(point.Words[..^1]), point => point.Words[^1]);
        if (parts.Any(part => part.Distinct().Count() > MostNumberedNames))
            return false;
        if (numbered.Count() < points.Count)
            return true;
        if (parts.Count < LeastNumberedNames || parts.Any(part => part.Key.Any(char.IsAsciiDigit) && part.Count() > 4))
            return false;

        if (parts.All(part => part.Count() > 1))
            file.Warn(
                "all columns are read as one object. If their numbers count animals, name them as in animal1_nose_x."
            );

        return true;
    }
}
