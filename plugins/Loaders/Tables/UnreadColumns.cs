using System.Text.RegularExpressions;
using HotPot.Tables;

namespace HotPot.Loaders.Tables;

/// <summary>
/// The columns of a table that are not read. It says which are, and warns of one that rivals those or may be an id.
/// </summary>
internal sealed partial class UnreadColumns
{
    private readonly TableReader table;
    private readonly InputFile file;

    // Those of whole numbers or names, under a name that means nothing here.
    private readonly int[] possibleIds;
    private string[] remembered = [];

    /// <param name="roles">A column is −1 where the table has none.</param>
    /// <param name="others">Further columns that are read, or known to be of no use.</param>
    public UnreadColumns(TableReader table, InputFile file, (string Role, int Column)[] roles, IEnumerable<int> others)
    {
        this.table = table;
        this.file = file;
        var read = Array.FindAll(roles, role => role.Column >= 0);
        if (read.Length > 0)
            file.Note(string.Join(", ", read.Select(role => $"'{table.Header[role.Column]}' as {role.Role}")));

        var left = Enumerable.Range(0, table.Header.Count).Except([.. read.Select(role => role.Column), .. others]);
        List<int> named =
        [
            .. left.Where(column => table.Columns[column] != "" && !Names.IsCamera(table.Columns[column])),
        ];
        possibleIds = [.. named.Where(MayBeId)];

        // A bare x may be a box's. In other tables, further pairs are other cameras' or a box.
        bool hasBareX = Array.Exists(read, role => role.Role == "x" && table.Columns[role.Column] == "x");
        var rivals = named.FindAll(column => IsRival(table.Columns[column]) || (hasBareX && IsOfAnotherPair(column)));
        if (rivals.Count > 0)
            file.Warn(
                $"these columns look like coordinates or confidences, but are not read: {Listed(rivals)}. "
                    + "`hotpot check` shows those that are."
            );
        if (named.Count > rivals.Count)
            file.Note($"left unread: {Listed(named.Except(rivals))}");
    }

    public static InputException InSpace(IEnumerable<string> names) =>
        new(
            $"{Names.Listed(names)} are places in space, not in an image",
            "Give each camera's own landmarks, in pixels.",
            "the header"
        );

    /// <summary>For a table of rows that are frames, and have no numbers.</summary>
    public void WarnOfCounter()
    {
        bool Counts(int column)
        {
            long[] numbers =
            [
                .. table.SampleOf(column).Select(cell => long.TryParse(cell, out long number) ? number : -1),
            ];
            return numbers is [>= 0 and var first, .., var last]
                && first < last
                && numbers.SequenceEqual(numbers.Order());
        }

        WarnOf(possibleIds.Where(Counts), "frame");
    }

    /// <summary>Of those that differ between the first rows of one frame.</summary>
    /// <param name="frameColumn">−1 to take all rows as one frame.</param>
    public void WarnOfVarying(int frameColumn, string role)
    {
        string[] frames = table.SampleOf(frameColumn);
        bool Varies(int column) =>
            table.SampleOf(column).Where((_, row) => frames[row] == frames[0]).Distinct().Count() > 1;
        WarnOf(possibleIds.Where(Varies), role);
    }

    /// <summary>The current row, for <see cref="WarnOfChanged"/>.</summary>
    public void Remember()
    {
        if (possibleIds.Length > 0)
            remembered = Array.ConvertAll(possibleIds, column => table[column].ToString());
    }

    public void WarnOfChanged(string role)
    {
        if (possibleIds.Length > 0)
            WarnOf(possibleIds.Where((column, k) => !table[column].SequenceEqual(remembered[k])), role);
    }

    private static bool IsRival(string name) => Rival().IsMatch(name) && !Harmless().IsMatch(name);

    // As kpt_x is beside kpt_y.
    private bool IsOfAnotherPair(int column)
    {
        string name = table.Columns[column];
        string[] twins = [name.Replace('x', 'y'), name.Replace('y', 'x')];
        bool isOfImage =
            !Harmless().IsMatch(name) && !NotInImage().IsMatch(name) && !PointHeading.IsInSpace(table.Header[column]);
        return isOfImage && twins.Any(twin => twin != name && table.Columns.Contains(twin));
    }

    private bool MayBeId(int column)
    {
        string name = table.Columns[column];
        bool isKnown =
            name is "index" or "unnamed0" or "class"
            || Names.IsFrame(name)
            || Names.IsImage(name)
            || Names.IsPoint(name)
            || Names.IsObject(name)
            || Names.IsTime(name);
        static bool IsIdLike(string cell) => !TableNumbers.IsNumber(cell) || long.TryParse(cell, out _);
        return !isKnown && !IsRival(name) && !Harmless().IsMatch(name) && table.SampleOf(column).All(IsIdLike);
    }

    private string Listed(IEnumerable<int> columns) => Names.Listed(columns.Select(column => table.Header[column]));

    private void WarnOf(IEnumerable<int> columns, string role)
    {
        if (Listed(columns) is not "" and var names)
            file.Warn($"{names} may say the {role} of a row, but is not read. If it does, name it so.");
    }

    [GeneratedRegex(
        "^[xy](px|pixels?|norm.*|coord|[0-9]+)?$|^[uv]$|^(px|pixel|img|image|norm|landmark)[xy]$"
            + "|conf|score|likelihood|visib|^(is)?valid$"
    )]
    private static partial Regex Rival();

    [GeneratedRegex("world|box|face|det|instance|track|hand")]
    private static partial Regex Harmless();

    // Places on a board, directions and speeds.
    [GeneratedRegex("objloc|board|rect|min|gaze|pose|rot|vel|acc|err|std|var|^[adrtv][xy]$")]
    private static partial Regex NotInImage();
}
