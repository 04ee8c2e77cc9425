"""Many handouts as one book: a static site or a PDF, each with its contents and a formula sheet."""
