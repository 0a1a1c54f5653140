using HotPot.Loaders.Syntax;

namespace HotPot.Loaders.Landmarks;

/// <summary>A pickle of dicts, lists and arrays, read as data only.</summary>
public sealed class PickleLoader : ILandmarkLoader
{
    public string Name => "pickle";

    public string Description =>
        "T-FAKE's annotations.pkl and other pickled dicts, lists and arrays; nothing in it is run";

    public IReadOnlyList<PluginOption> Options =>
        [LoaderOptions.Part, LoaderOptions.FirstAxis, LoaderOptions.Confidences];

    public double Recognize(InputFile file)
    {
        // Below the tools' readers, which read pickles too.
        if (PickleSyntax.IsPickle(file.Start))
            return 0.55;
        return Path.GetExtension(file.Path) is ".pkl" or ".pickle" ? 0.2 : 0;
    }

    public IEnumerable<LandmarkFrame> Load(InputFile file, OptionValues options)
    {
        if (!PickleSyntax.IsPickle(file.Start))
            throw new InputException(
                "this is not a pickle of protocol 2 or later",
                "Save dicts, lists and arrays with pickle.dump and its default protocol.",
                "byte 0"
            );
        return new FrameNodes(file, options).ReadDocuments();
    }
}
