<?xml version="1.0" encoding="UTF-8"?>
<record xmlns="http://www.loc.gov/MARC21/slim">
  <leader>00000nz  a2200000n  4500</leader>
  <controlfield tag="001">local1bchq75t</controlfield>
  <controlfield tag="003">local</controlfield>
  <controlfield tag="008">261221n| acannaabn          |a aaa     d</controlfield>
  <datafield tag="040" ind1=" " ind2=" ">
    <subfield code="a">local</subfield>
    <subfield code="b">eng</subfield>
    <subfield code="c">local</subfield>
  </datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">O'Neill, Egan,</subfield>
    <subfield code="d">1921-</subfield>
  </datafield>
  <datafield tag="500" ind1="1" ind2=" ">
    <subfield code="w">nnnc</subfield>
    <subfield code="a">Linington, Elizabeth</subfield>
  </datafield>
  <datafield tag="663" ind1=" " ind2=" ">
    <subfield code="a">Works by this author are entered under the name used in the item. For a listing of other names used by this author, search also under</subfield>
    <subfield code="b">Linington, Elizabeth</subfield>
  </datafield>
  <datafield tag="667" ind1=" " ind2=" ">
    <subfield code="a">Old catalog heading: Linington, Elizabeth.</subfield>
  </datafield>
  <datafield tag="670" ind1=" " ind2=" ">
    <subfield code="a">Cataloging service bulletin, no. 120 (summer 2008):</subfield>
    <subfield code="b">LCRI 26 (example)</subfield>
  </datafield>
</record>
