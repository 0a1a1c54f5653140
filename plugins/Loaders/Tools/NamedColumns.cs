using HotPot.Loaders.Tables;
using HotPot.Tables;

namespace HotPot.Loaders.Tools;

/// <summary>
/// Collects columns whose object, point and meaning a tool spells out, and accounts for those that make no point.
/// </summary>
internal sealed class NamedColumns(InputFile file)
{
    private readonly OrderedDictionary<(string Object, Id Point), WideColumns> points = [];
    private readonly List<string> unread = [];

    public void Add(int column, string owner, string point, string meaning)
    {
        var key = (owner, Id.Parse(point));
        string name = Names.Normalize(meaning);
        if (name is "x" or "y" or "z" || Names.IsConfidence(name) || Names.IsConfidenceLetter(name))
            points[key] = (points.GetValueOrDefault(key) ?? new(owner, key.Item2, -1, -1, -1)).With(
                name,
                column,
                $"{point} {meaning}"
            );
        else if (name != "")
            unread.Add(meaning);
    }

    public List<(Id Id, WideColumns[] Points)> Objects()
    {
        if (unread.Count > 0)
            file.Warn($"the columns {Names.Listed(unread)} are not read.");

        var whole = WideColumns.Complete(points.Values, file);
        return [.. whole.GroupBy(point => point.Part, (owner, own) => (Id.Parse(owner), own.ToArray()))];
    }
}
