using System.Text;

namespace HotPot.Tests.Support.Samples;

/// <param name="Headers">How many of the rows are the header.</param>
internal sealed record TableSample(IReadOnlyList<string[]> Rows, int Headers = 1, char Separator = ',') : Sample
{
    /// <summary>Of rows whose cells are parted by commas.</summary>
    public static TableSample Of(params IEnumerable<string> rows) => new([.. rows.Select(row => row.Split(','))]);

    public override IEnumerable<(string Name, byte[] Bytes)> Files()
    {
        var lines = Rows.Select(row => string.Join(Separator, row) + "\n");
        return [("file", Encoding.UTF8.GetBytes(string.Concat(lines)))];
    }

    public override (Sample Sample, Change Change) Changed(Random random)
    {
        int from = random.Next(Rows[0].Length);
        int to = random.Next(Rows[0].Length);
        var change = Draw(random, Rows[Headers - 1][from]);
        string[] Changed(string[] row, int line)
        {
            List<string> cells = [.. row];
            if (change.Kind == ChangeKind.Moved)
            {
                cells.RemoveAt(from);
                cells.Insert(to, row[from]);
            }
            else if (change.Kind == ChangeKind.Added)
            {
                cells.Insert(to, line < Headers ? change.New : $"{77.5 + line}");
            }
            else if (line == Headers - 1)
            {
                cells[from] = change.New;
            }

            return [.. cells];
        }

        return (this with { Rows = [.. Rows.Select(Changed)] }, change);
    }
}
