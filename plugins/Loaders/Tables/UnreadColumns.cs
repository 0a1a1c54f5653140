using System.Text.RegularExpressions;
using HotPot.Tables;

namespace HotPot.Loaders.Tables;

/// <summary>
/// Says which column of a table is read as what, and warns of one that rivals a column which is read.
/// </summary>
internal static partial class UnreadColumns
{
    private const int MostNamed = 8;

    /// <param name="roles">A column is −1 where the table has none.</param>
    /// <param name="others">Further columns that are read.</param>
    public static void Report(
        TableReader table,
        (string Role, int Column)[] roles,
        InputFile file,
        IEnumerable<int>? others = null
    )
    {
        var read = Array.FindAll(roles, role => role.Column >= 0);
        if (read.Length > 0)
            file.Note(string.Join(", ", read.Select(role => $"'{table.Header[role.Column]}' as {role.Role}")));
        var left = Enumerable
            .Range(0, table.Header.Count)
            .Except(read.Select(role => role.Column))
            .Except(others ?? []);
        var named = left.Where(column => table.Columns[column] != "" && !Names.IsCamera(table.Columns[column]));
        foreach (
            var own in named.GroupBy(column => MayMatter(table.Columns[column]), column => $"'{table.Header[column]}'")
        )
        {
            string names = string.Join(", ", own.Take(MostNamed)) + (own.Count() > MostNamed ? ", …" : "");
            if (own.Key)
                file.Warn(
                    $"these columns look like coordinates or confidences, but are not read: {names}. "
                        + "`hotpot check` shows those that are."
                );
            else
                file.Note($"left unread: {names}");
        }
    }

    private static bool MayMatter(string name) => Rival().IsMatch(name) && !Harmless().IsMatch(name);

    [GeneratedRegex(
        "^[xy](px|pixels?|norm.*|coord|[0-9]+)?$|^(px|pixel|img|image|norm|landmark)[xy]$|conf|score|likelihood|visib"
    )]
    private static partial Regex Rival();

    [GeneratedRegex("world|box|face|det|instance|track|hand")]
    private static partial Regex Harmless();
}
