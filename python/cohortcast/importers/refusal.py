"""The two ways in which an import stops. Either leaves the study as it was."""


class ImportRefusedError(Exception):
    """A file, an option or the study is at fault. The message gives the cause and, where there is one, the cure."""


class ImportFailedError(Exception):
    """The network or the disk failed."""


class UnknownLayoutError(ImportRefusedError):
    """A file is in no layout that is read, which is no fault in the notes that come with a download."""
