namespace Stap;

/// <summary>Something that the user supplied is wrong. The message names the file, the place and the cure.</summary>
public sealed class InputException : Exception
{
    /// <summary>Creates the error from a message that can be shown as it is.</summary>
    public InputException(string message)
        : base(message) { }

    /// <summary>Creates the error from a message that can be shown as it is, and the fault behind it.</summary>
    public InputException(string message, Exception cause)
        : base(message, cause) { }
}
