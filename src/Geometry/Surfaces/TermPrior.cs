namespace HotPot.Geometry.Surfaces;

/// <summary>
/// The unknowns that place a <see cref="LiftedObject"/> in the other image, in the order of their arrays.
/// </summary>
internal enum Term
{
    /// <summary>Further away, by as much as moves the image one span along the epipolar lines.</summary>
    Further,

    /// <summary>The factor on the detector's z.</summary>
    Relief,

    /// <summary>The height of a dome, in radii, for what z does not give.</summary>
    Dome,

    /// <summary>
    /// 1 if z runs along the line of sight, as when a detector sees a crop; 0 if along the camera's axis.
    /// </summary>
    LineOfSight,
    TiltX,
    TiltY,

    /// <summary>In spans across the epipolar lines, from lag and the calibration.</summary>
    Shift,

    /// <summary>How that shift grows across the lines, and then along them.</summary>
    Stretch,
    Shear,
}

/// <summary>Independent normal priors on each <see cref="Term"/>.</summary>
internal sealed record TermPrior(double[] Means, double[] Deviations)
{
    public const int Count = (int)Term.Shear + 1;

    /// <summary>The deviation of a term that is not in use.</summary>
    public const double Fixed = 1e-4;

    /// <summary>All zero, and fixed.</summary>
    public static TermPrior None => new(new double[Count], [.. Enumerable.Repeat(Fixed, Count)]);

    public TermPrior With(Term term, double mean, double deviation)
    {
        var changed = new TermPrior([.. Means], [.. Deviations]);
        changed.Means[(int)term] = mean;
        changed.Deviations[(int)term] = deviation;
        return changed;
    }

    public TermPrior WithTilts(double deviation) => With(Term.TiltX, 0, deviation).With(Term.TiltY, 0, deviation);

    public TermPrior WithSlopes(double deviation) => With(Term.Stretch, 0, deviation).With(Term.Shear, 0, deviation);
}
