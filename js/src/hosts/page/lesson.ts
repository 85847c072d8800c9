// The script of a lesson's page.
import "./answers";
import "./download";
