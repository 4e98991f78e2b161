namespace Stap;

/// <summary>A word that may stand for "no number", such as <c>training: known</c>.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class KeywordAttribute(string word) : Attribute
{
    public string Word { get; } = word;
}
