using System.Net;
using Stap.Reports.Figures;

namespace Stap.Reports.Pages;

internal static class Html
{
    /// <summary>Fit for an element's content or a quoted attribute.</summary>
    public static string Text(string text) => WebUtility.HtmlEncode(PlainText.Printable(text));

    /// <summary>Each segment is escaped, so the result has no scheme, host, query or fragment.</summary>
    public static string RelativeUrl(string path) =>
        string.Join('/', path.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries).Select(Uri.EscapeDataString));
}
