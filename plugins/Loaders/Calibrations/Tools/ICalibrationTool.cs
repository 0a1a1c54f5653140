using HotPot.Loaders.Syntax;

namespace HotPot.Loaders.Calibrations.Tools;

/// <summary>A tool whose calibrations have conventions of their own. It restates a file in OpenCV's.</summary>
internal interface ICalibrationTool
{
    /// <summary>The tool, and what is special about its files, for <c>check</c>.</summary>
    string Description { get; }

    /// <summary>Null if the map lacks the tool's signature.</summary>
    Node? Restate(Node root, InputFile file, OptionValues options);
}
