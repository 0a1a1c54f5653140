using HotPot.Tables;

namespace HotPot.Host.Inputs;

/// <summary>
/// Tables of landmarks: left_point,right_point, and maybe table and probability. An empty cell is "no partner".
/// </summary>
internal static class ConventionsFile
{
    private static readonly string[] LeftNames = ["leftpoint", "leftlandmark", "left"];
    private static readonly string[] RightNames = ["rightpoint", "rightlandmark", "right"];

    public static List<LandmarkTable> Read(string path, string? encoding)
    {
        var file = new InputFile(path, encoding);
        var layout = TableLayout.Find(file, (cells, _) => IsHeader([.. cells.Select(Names.Normalize)]))
            ?? throw new InputException(
                "the header of a table of landmarks is missing",
                "Start it with left_point,right_point.",
                $"{path}, line 1"
            );
        using var reader = new TableReader(file, layout, OptionValues.Defaults) { HoldsNumbers = false };
        int nameColumn = reader.Find("table".Equals);
        var drafts = new OrderedDictionary<string, Draft>();
        while (reader.MoveNext())
        {
            string name = reader[nameColumn].ToString();
            drafts.TryAdd(name, new(reader));
            drafts[name].AddRow();
        }

        if (drafts.Count == 0)
            throw new InputException(
                "there are no rows",
                "Add a row for each pair of landmarks, or leave out --conventions.",
                path
            );
        return [.. drafts.Select(entry => entry.Value.ToTable(entry.Key))];
    }

    private static bool IsHeader(string[] names) => names.Any(LeftNames.Contains) && names.Any(RightNames.Contains);

    private sealed class Draft(TableReader reader)
    {
        private readonly int leftColumn = reader.Find(LeftNames.Contains);
        private readonly int rightColumn = reader.Find(RightNames.Contains);
        private readonly int probabilityColumn = reader.Find("probability".Equals);
        private readonly List<LandmarkPair> pairs = [];
        private readonly Dictionary<Id, Id?> partnerOfLeft = [];
        private readonly Dictionary<Id, Id?> partnerOfRight = [];

        public void AddRow()
        {
            var left = IdAt(leftColumn);
            var right = IdAt(rightColumn);
            bool isRepeated = left is { } known && partnerOfLeft.ContainsKey(known);
            Claim(partnerOfLeft, left, right, leftColumn);
            Claim(partnerOfRight, right, left, rightColumn);
            if (left is not null && right is not null && !isRepeated)
                pairs.Add(new(left.Value, right.Value, Probability()));
        }

        public LandmarkTable ToTable(string name) =>
            new(name, pairs) { LeftAlone = Alone(partnerOfLeft), RightAlone = Alone(partnerOfRight) };

        private static Id[] Alone(Dictionary<Id, Id?> partners) => [.. partners.Keys.Where(id => partners[id] is null)];

        private Id? IdAt(int column) => TableNumbers.IsMissing(reader[column]) ? null : reader.ExportedId(column);

        private void Claim(Dictionary<Id, Id?> partners, Id? own, Id? partner, int column)
        {
            if (own is not { } id)
                return;
            if (partners.GetValueOrDefault(id, partner) != partner)
                throw reader.Error(
                    column,
                    $"landmark {id} stands in an earlier row with another partner",
                    "Remove one of the rows. Tell kinds of objects apart in a column named table."
                );
            partners[id] = partner;
        }

        private double Probability()
        {
            double value = reader.Number(probabilityColumn);
            if (value is < 0 or > 1)
                throw reader.Error(probabilityColumn, $"{value} is not a probability", "Give a number from 0 to 1.");
            return double.IsNaN(value) ? 1 : value;
        }
    }
}
