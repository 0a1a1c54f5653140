namespace HotPot.Solvers.Coherent;

/// <summary>
/// Takes a logarithm only when the product leaves the range of a float, long before that of a double.
/// </summary>
internal struct LogOfProduct()
{
    private double product = 1;
    private double logarithm;

    public readonly double Value => logarithm + Math.Log(product);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Multiply(double factor)
    {
        product *= factor;
        if (product is not (> float.MaxValue or < float.Epsilon))
            return;
        logarithm = Value;
        product = 1;
    }
}
