using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace HotPot.Host.Scripting;

/// <summary>
/// Optimised code loses the line of an index that is out of range. So each top-level statement that indexes anything
/// notes its line first.
/// </summary>
internal static class LineMarks
{
    public static string AddTo(string source)
    {
        var tree = CSharpSyntaxTree.ParseText(source, new CSharpParseOptions(kind: SourceCodeKind.Script));
        var root = tree.GetCompilationUnitRoot();
        var statements = root.DescendantNodes(HoldsTopLevelCode).Where(IsStatement).Where(Indexes).ToList();
        if (statements.Count == 0)
            return source;

        // From the end, so that the earlier positions stay right.
        statements.Reverse();
        var marked = new StringBuilder(source);
        foreach (var node in statements)
        {
            int line = tree.GetLineSpan(node.Span).StartLinePosition.Line + 1;
            marked.Insert(node.SpanStart, $"{ScriptEnvironment.LineMark} = {line}; ");
        }

        marked.Insert(root.Members[0].SpanStart, $"static int {ScriptEnvironment.LineMark}; ");
        return marked.ToString();
    }

    private static bool HoldsTopLevelCode(SyntaxNode node) =>
        node
            is CompilationUnitSyntax
                or GlobalStatementSyntax
                or (StatementSyntax and not LocalFunctionStatementSyntax);

    // A script's top-level variables are fields.
    private static bool IsStatement(SyntaxNode node) =>
        node
            is GlobalStatementSyntax
                or FieldDeclarationSyntax { Modifiers: [] }
                or StatementSyntax { Parent: BlockSyntax };

    private static bool Indexes(SyntaxNode node) =>
        node.DescendantNodes().OfType<ElementAccessExpressionSyntax>().Any();
}
