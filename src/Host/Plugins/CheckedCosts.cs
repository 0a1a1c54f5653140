namespace HotPot.Host.Plugins;

/// <summary>A stranger's cost runs inside the solver. This keeps its faults under its own name.</summary>
internal sealed class CheckedCosts(CostMatrix costs, LoadedPlugin owner) : CostMatrix(costs.Rows, costs.Columns)
{
    public override void Fill(IndexRange rows, IndexRange columns, Span<double> block) =>
        Fill(rows, columns, block, transposed: false);

    public override void FillTransposed(IndexRange rows, IndexRange columns, Span<double> block) =>
        Fill(rows, columns, block, transposed: true);

    private void Fill(IndexRange rows, IndexRange columns, Span<double> block, bool transposed)
    {
        try
        {
            if (transposed)
                costs.FillTransposed(rows, columns, block);
            else
                costs.Fill(rows, columns, block);
        }
        catch (Exception error) when (LoadedPlugin.IsFault(error))
        {
            throw owner.Fault(error);
        }

        foreach (double cost in block)
        {
            if (!(cost >= 0))
                throw owner.Fault($"it gave the cost {cost}, and costs must be zero or more");
        }
    }
}
