using System.Runtime.CompilerServices;

namespace HotPot.Solvers.Coherent;

/// <summary>Takes a logarithm only when the product is about to leave the range of a double.</summary>
internal struct LogOfProduct()
{
    private const double Largest = 1e100;

    private double product = 1;
    private double logarithm;

    public readonly double Value => logarithm + Math.Log(product);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Multiply(double factor)
    {
        product *= factor;
        if (product is not (> Largest or < 1 / Largest))
            return;
        logarithm = Value;
        product = 1;
    }
}
