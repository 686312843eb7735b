"""Why a form is made, why it is not, and which rules lose forms or let wrong ones through."""
