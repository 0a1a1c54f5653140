namespace HotPot;

/// <summary>Reads thermal images, for <c>hotpot measure</c> and for underlays.</summary>
public interface IImageLoader : ILoader
{
    /// <summary>The host may open a file several times, once for each thread.</summary>
    IImageSeries Open(InputFile file, OptionValues options);
}

/// <summary>The images of one file, of which one thread at a time reads some.</summary>
public interface IImageSeries : IDisposable
{
    int Count { get; }

    /// <param name="index">From 0.</param>
    /// <param name="rows">
    /// Only these need their values, and they may reach beyond the image. A loader may read all.
    /// </param>
    ScalarImage Read(int index, IndexRange rows);
}
