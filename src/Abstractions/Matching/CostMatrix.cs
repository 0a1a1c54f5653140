namespace HotPot;

/// <summary>
/// The cost of every left item (a row) with every right item (a column), computed when asked for, on any thread.
/// Positive infinity forbids a pair. Costs of landmarks are never negative; a bare matrix may be.
/// </summary>
public abstract class CostMatrix(int rows, int columns)
{
    public int Rows { get; } = rows;

    public int Columns { get; } = columns;

    public double this[int row, int column]
    {
        get
        {
            double cost = 0;
            Fill(new(row, 1), new(column, 1), new Span<double>(ref cost));
            return cost;
        }
    }

    /// <summary>A matrix over row-major values, which are not copied.</summary>
    public static CostMatrix Of(int rows, int columns, ReadOnlyMemory<double> values)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, (long)rows * columns);
        return new Stored(rows, columns, values);
    }

    /// <summary>A matrix whose entry (row, column) is the function's value.</summary>
    public static CostMatrix From(int rows, int columns, Func<int, int, double> cost) =>
        new Computed(rows, columns, cost);

    /// <summary>Writes a block in row-major order; <paramref name="block"/> has exactly its size.</summary>
    public abstract void Fill(IndexRange rows, IndexRange columns, Span<double> block);

    /// <summary>Writes a block column by column. Override it if columns can be computed as quickly as rows.</summary>
    public virtual void FillTransposed(IndexRange rows, IndexRange columns, Span<double> block)
    {
        var line = new double[columns.Count];
        for (int i = 0; i < rows.Count; i++)
        {
            Fill(new(rows.Start + i, 1), columns, line);
            for (int j = 0; j < line.Length; j++)
                block[j * rows.Count + i] = line[j];
        }
    }

    /// <summary>The same costs with rows and columns exchanged.</summary>
    public CostMatrix Transposed() => new Transpose(this);

    /// <summary>A block as a matrix of its own.</summary>
    public CostMatrix Slice(IndexRange rows, IndexRange columns) => new Window(this, rows, columns);

    /// <summary>All entries in row-major order.</summary>
    public double[] ToArray()
    {
        var values = new double[checked(Rows * Columns)];
        Fill(new(0, Rows), new(0, Columns), values);
        return values;
    }

    private sealed class Stored(int height, int width, ReadOnlyMemory<double> values) : CostMatrix(height, width)
    {
        public override void Fill(IndexRange rows, IndexRange columns, Span<double> block)
        {
            for (int i = 0; i < rows.Count; i++)
            {
                var line = values.Span.Slice((rows.Start + i) * Columns + columns.Start, columns.Count);
                line.CopyTo(block[(i * columns.Count)..]);
            }
        }
    }

    private sealed class Computed(int height, int width, Func<int, int, double> cost) : CostMatrix(height, width)
    {
        public override void Fill(IndexRange rows, IndexRange columns, Span<double> block)
        {
            for (int i = 0; i < rows.Count; i++)
            {
                for (int j = 0; j < columns.Count; j++)
                    block[i * columns.Count + j] = cost(rows.Start + i, columns.Start + j);
            }
        }
    }

    private sealed class Window(CostMatrix whole, IndexRange ownRows, IndexRange ownColumns)
        : CostMatrix(ownRows.Count, ownColumns.Count)
    {
        public override void Fill(IndexRange rows, IndexRange columns, Span<double> block) =>
            whole.Fill(
                new(ownRows.Start + rows.Start, rows.Count),
                new(ownColumns.Start + columns.Start, columns.Count),
                block
            );

        public override void FillTransposed(IndexRange rows, IndexRange columns, Span<double> block) =>
            whole.FillTransposed(
                new(ownRows.Start + rows.Start, rows.Count),
                new(ownColumns.Start + columns.Start, columns.Count),
                block
            );
    }

    private sealed class Transpose(CostMatrix original) : CostMatrix(original.Columns, original.Rows)
    {
        public override void Fill(IndexRange rows, IndexRange columns, Span<double> block) =>
            original.FillTransposed(columns, rows, block);

        public override void FillTransposed(IndexRange rows, IndexRange columns, Span<double> block) =>
            original.Fill(columns, rows, block);
    }
}
